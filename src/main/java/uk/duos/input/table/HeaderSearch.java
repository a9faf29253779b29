package uk.duos.input.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import uk.duos.core.problem.Problem;

/**
 * Looks down a grid for the row that comes closest to being the header. A header may take two rows,
 * as when "DUoS red" stands over "Units", "Rate" and "Cost", or "MIC" over "kVA".
 */
final class HeaderSearch {
  private static final int MOST_ROWS_ABOVE_HEADER = 100;

  private static final Pattern DATED =
      Pattern.compile("(?i)\\d{1,4}[-/].*\\d.*|(\\d\\d? )?[a-z]{3,9}[- ]\\d{2,4}.*");

  private static final Pattern UNIT = Pattern.compile("(?i)\\(?[km]?(va|wh?)\\)?");
  private static final Pattern POUNDS = Pattern.compile("(?i)\\(?(\u00A3|GBP)\\)?");

  private final TableSpec spec;
  private List<Column> missing;
  private List<String> headings = List.of();
  private List<String> above = List.of();
  private long line;
  private int rowsSeen;
  private int headerCells;
  private List<String> firstRow = List.of();

  HeaderSearch(TableSpec spec) {
    this.spec = spec;
    this.missing = spec.required();
  }

  /** The required columns that the best row lacks. */
  List<Column> missing() {
    return missing;
  }

  List<String> headings() {
    return headings;
  }

  /**
   * The headings, with a blank one for each column of dates past the last.
   *
   * @param delimited whether the header must have a cell for it, since a row may be misaligned
   */
  List<String> headingsToLastDate(boolean delimited) {
    List<String> all = new ArrayList<>(headings);
    while (all.size() < firstRow.size()
        && (!delimited || all.size() < headerCells)
        && DATED.matcher(firstRow.get(all.size())).matches()) {
      all.add("");
    }
    return all;
  }

  /** The header's last line. */
  long line() {
    return line;
  }

  /** Looks at a row, and says whether to go on. */
  boolean consider(RawRow row) {
    List<String> cells = row.texts();
    if (missing.isEmpty() && !headings.isEmpty()) {
      List<String> under = cells.stream().map(cell -> cell.equals("-") ? "" : cell).toList();
      if (continuesHeader(under)) {
        headings = stacked(headings, under);
        line = row.line();
      } else {
        firstRow = cells;
      }
      return false;
    } else if (cells.isEmpty()) {
      return true;
    }
    Map<Column, Integer> found = spec.locate(cells);
    List<Column> lacking = spec.lacking(found.keySet());
    if (lacking.size() < missing.size() || lacking.isEmpty()) {
      missing = lacking;
      headerCells = row.size();
      headings = isUnderGroups(cells, found) ? grouped(cells) : cells;
      line = row.line();
    }
    above = cells;
    return missing.isEmpty() || ++rowsSeen < MOST_ROWS_ABOVE_HEADER;
  }

  /** Whether the row under the header has words alone, and only pounds in a required column. */
  private boolean continuesHeader(List<String> cells) {
    Map<Column, Integer> found = spec.locate(headings);
    return cells.stream().anyMatch(cell -> !cell.isEmpty())
        && cells.stream().noneMatch(cell -> cell.chars().anyMatch(Character::isDigit))
        && spec.required().stream()
            .map(c -> at(cells, found.getOrDefault(c, -1)))
            .allMatch(cell -> cell.isEmpty() || POUNDS.matcher(cell).matches())
        && (filled(cells) > 1
            || cells.stream().anyMatch(UNIT.asMatchPredicate().or(POUNDS.asMatchPredicate())));
  }

  /** Whether headings repeat, under a row that tells them apart. */
  private boolean isUnderGroups(List<String> cells, Map<Column, Integer> found) {
    return repeats(cells)
        && !repeats(grouped(cells))
        && spec.required().stream()
            .filter(found::containsKey)
            .map(column -> at(cells, found.getOrDefault(column, -1)))
            .allMatch(heading -> Collections.frequency(cells, heading) == 1);
  }

  private static boolean repeats(List<String> cells) {
    return filled(cells) > cells.stream().filter(cell -> !cell.isEmpty()).distinct().count();
  }

  private List<String> grouped(List<String> cells) {
    List<String> names = new ArrayList<>(cells);
    List<String> both = stacked(above, cells);
    for (int i = 0; i < names.size(); i++) {
      if (!cells.get(i).isEmpty() && Collections.frequency(cells, cells.get(i)) > 1) {
        names.set(i, both.get(i));
      }
    }
    return names;
  }

  /** A word of the upper row spans the blanks to its right, as a merged cell does. */
  private static List<String> stacked(List<String> upper, List<String> lower) {
    List<String> both = new ArrayList<>();
    String word = "";
    for (int i = 0; i < Math.max(upper.size(), lower.size()); i++) {
      String under = at(lower, i);
      word = at(upper, i).isEmpty() && !under.isEmpty() ? word : at(upper, i);
      both.add(
          word.isEmpty() || under.isEmpty()
              ? word + under
              : word + " (" + under.replaceAll("^[(\\[](.*)[)\\]]$", "$1") + ")");
    }
    return both;
  }

  private static String at(List<String> cells, int index) {
    return index >= 0 && index < cells.size() ? cells.get(index) : "";
  }

  private static long filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  Problem failure() {
    String names = missing.stream().map(Column::name).collect(Collectors.joining(", "));
    return TableCode.COLUMN_MISSING.error(
        headings.isEmpty()
            ? "No header row was found, so nothing was read. The header of %s names the columns %s."
                .formatted(spec.what(), names)
            : "The header has no column for %s, which %s needs, so nothing was read. Add it, or rename the column that holds it."
                .formatted(names, spec.what()));
  }
}
