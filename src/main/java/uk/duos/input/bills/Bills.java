package uk.duos.input.bills;

import java.util.List;
import java.util.stream.Stream;
import uk.duos.core.compare.BilledColumn;
import uk.duos.core.compare.BilledLine;
import uk.duos.core.problem.Problem;

/** What a file of bills gave: its lines, what was made of its columns, and its problems. */
public record Bills(List<BilledLine> lines, List<BilledColumn> columns, List<Problem> problems) {
  static Bills refused(List<Problem> problems) {
    return new Bills(List.of(), List.of(), problems);
  }

  Bills and(Bills other) {
    return new Bills(
        Stream.concat(lines.stream(), other.lines.stream()).toList(),
        Stream.concat(columns.stream(), other.columns.stream()).toList(),
        Stream.concat(problems.stream(), other.problems.stream()).toList());
  }
}
