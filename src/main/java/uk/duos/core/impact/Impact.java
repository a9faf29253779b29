package uk.duos.core.impact;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import uk.duos.core.problem.Problem;

/**
 * What a comparison found. The rows come in order of MPAN, then aggregated volumes, and may be
 * streamed from storage.
 */
public record Impact(
    Iterable<ImpactLine> lines,
    Iterable<ImpactSite> sites,
    Iterable<ImpactMonth> months,
    List<Problem> problems)
    implements Serializable {

  /** The rows of some parts in their order, with their problems after some others. */
  static Impact of(List<Impact> parts, List<Problem> others) {
    return new Impact(
        all(parts, Impact::lines),
        all(parts, Impact::sites),
        all(parts, Impact::months),
        Stream.concat(others.stream(), all(parts, Impact::problems).stream()).toList());
  }

  private static <T> List<T> all(List<Impact> parts, Function<Impact, Iterable<T>> rows) {
    List<T> all = new ArrayList<>();
    parts.forEach(part -> rows.apply(part).forEach(all::add));
    return all;
  }
}
