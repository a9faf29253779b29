package uk.duos.input.readings.detect;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.detect.ColumnDoubts.Doubt;
import uk.duos.input.readings.layout.ColumnMapping;
import uk.duos.input.readings.layout.LayoutFindings;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsCode;
import uk.duos.input.readings.layout.ReadingsLayout;
import uk.duos.input.table.TableCode;

/** Words the question about each column in doubt, with the line of settings for each answer. */
public final class ColumnQuestions {
  private static final int MOST_SHOWN = 8;

  private final ColumnDoubts judged;
  private final ReadingsLayout layout;
  private final RowSurvey survey;
  private final ReadingOptions options;

  ColumnQuestions(ColumnDoubts judged) {
    this.judged = judged;
    this.layout = judged.layout();
    this.survey = judged.survey();
    this.options = judged.options();
  }

  /** Raises an error for each column in doubt. */
  public void raise(LayoutFindings findings) {
    Map<WatchedColumn, Doubt> doubts = new LinkedHashMap<>();
    for (WatchedColumn column : survey.unused) {
      Doubt doubt = judged.doubt(column);
      if (doubt != null) {
        doubts.put(column, doubt);
      } else if (judged.mayBeMeter(column)) {
        findings.warn(
            TableCode.COLUMN_UNKNOWN,
            "%s was not read, as its heading is not an MPAN. If it is a meter, write its MPAN there; if not, add %s to duos.conf."
                .formatted(
                    title(column),
                    findings.line(
                        "columns { ignore = [%s] }"
                            .formatted(ConfigUtil.quoteString(name(column))))));
      }
    }
    survey.describing.forEach(column -> checkSpellings(column, findings));
    WatchedColumn flags = survey.flags;
    if (flags != null && judged.noFlagIsKnown()) {
      findings.refuse(
          ReadingsCode.COLUMN_UNEXPLAINED,
          "None of the flags %s is known, so the file was not read. Add %s to duos.conf, with actual, estimated or missing for each."
              .formatted(
                  shown(flags),
                  findings.line(
                      "flags { %s }".formatted(pairs(flags, List.of("actual", "estimated"))))));
    }
    List<String> ignored = new ArrayList<>(options.columns().getOrDefault("ignore", List.of()));
    doubts.keySet().forEach(column -> ignored.add(name(column)));
    doubts.forEach(
        (column, doubt) ->
            findings.refuse(
                ReadingsCode.COLUMN_UNEXPLAINED, question(column, doubt, ignored, findings)));
  }

  /** Two words for one channel, such as "Import" and "Import at GSP", may not mean the same. */
  private void checkSpellings(WatchedColumn column, LayoutFindings findings) {
    List<String> adjusted =
        column.values.stream()
            .filter(
                cell -> ColumnWords.namesLosses(cell) && options.mapped("channels", cell) == null)
            .toList();
    Collection<String> doubtful = adjusted.isEmpty() ? column.onLaterRows : adjusted;
    if (!doubtful.isEmpty()) {
      findings.refuse(
          ReadingsCode.COLUMN_UNEXPLAINED,
          "%s %s, so the file was not read. It holds %s. Add %s to duos.conf, with ignore for each value whose rows are not wanted, or else its channel."
              .formatted(
                  title(column),
                  (adjusted.isEmpty() ? Doubt.CLASH : Doubt.LOSSES).description,
                  shown(column),
                  findings.line(
                      doubtful.stream()
                          .map(cell -> ConfigUtil.quoteString(cell) + " = ignore")
                          .collect(Collectors.joining(", ", "channels { ", " }")))));
    }
  }

  private static String title(WatchedColumn column) {
    return "Column "
        + (column.index + 1)
        + (column.heading.isEmpty() ? "" : ", " + Texts.quote(column.heading) + ",");
  }

  /** The values whose rows are likeliest to be wanted. */
  private static String wanted(WatchedColumn column, Doubt doubt) {
    List<String> values =
        Stream.concat(column.values.stream(), Stream.of("").filter(blank -> column.hasBlanks))
            .filter(
                cell ->
                    doubt == Doubt.LOSSES
                        ? cell.isEmpty()
                            || ColumnWords.isAtTheMeter(cell)
                            || (column.any(ColumnWords::namesLosses)
                                && !ColumnWords.namesLosses(cell))
                        : !column.onLaterRows.contains(cell))
            .toList();
    return (values.isEmpty() ? column.values.stream().limit(1) : values.stream())
        .map(ConfigUtil::quoteString)
        .collect(Collectors.joining(", "));
  }

  private String question(
      WatchedColumn column, Doubt doubt, List<String> ignored, LayoutFindings findings) {
    String name = ConfigUtil.quoteString(name(column));
    String keep =
        "to read only some rows, "
            + findings.line("keep { %s = [%s] }".formatted(name, wanted(column, doubt)));
    String channels =
        "if it gives the channel, "
            + findings.line(
                "columns { channel = %s }, channels { %s }"
                    .formatted(name, pairs(column, List.of("AI", "AE", "ignore"))))
            + " with AI, AE, RI, RE or ignore for each value";
    String flags =
        "if it is a flag, "
            + findings.line(
                "columns { flag = %s }, flags { %s }"
                    .formatted(name, pairs(column, List.of("actual", "estimated"))))
            + " with actual, estimated or missing for each value";
    List<String> cures =
        switch (doubt) {
          case METER -> List.of();
          case LOSSES -> List.of(keep);
          case QUANTITY -> List.of(channels);
          case FLAG -> List.of(flags);
          case CODE -> List.of(flags, channels);
          case CLASH ->
              column.many
                  ? List.of(
                      "if it names the meter, "
                          + findings.line("columns { mpan = %s }".formatted(name)))
                  : List.of(keep, channels);
        };
    String lines = column.clash;
    return "%s %s%s, so the file was not read. It holds %s. %s; or, if it changes nothing%s, %s"
        .formatted(
            title(column),
            doubt.description,
            lines == null ? "" : " (see lines " + lines + ")",
            shown(column),
            doubt == Doubt.METER
                ? "Write its MPAN in the heading, as text"
                : "Add one line to duos.conf: " + String.join("; ", cures),
            doubt == Doubt.CLASH ? " and the later row is right" : "",
            findings.line(
                ignored.stream()
                    .map(ConfigUtil::quoteString)
                    .collect(Collectors.joining(", ", "columns { ignore = [", "] }"))));
  }

  private static String shown(WatchedColumn column) {
    return column.values.stream()
            .limit(MOST_SHOWN)
            .map(Texts::quote)
            .collect(Collectors.joining(", "))
        + (column.values.size() > MOST_SHOWN ? " and more" : "");
  }

  /** Each value with a meaning to be checked: the first meaning for the first, and so on. */
  private static String pairs(WatchedColumn column, List<String> meanings) {
    List<String> values = column.values.stream().limit(MOST_SHOWN).toList();
    return IntStream.range(0, values.size())
        .mapToObj(
            i ->
                ConfigUtil.quoteString(values.get(i))
                    + " = "
                    + meanings.get(Math.min(i, meanings.size() - 1)))
        .collect(Collectors.joining(", "));
  }

  /** What the settings call a column: its heading if that finds it, or else its number. */
  private String name(WatchedColumn column) {
    return !column.key().isEmpty()
            && ColumnMapping.find(layout.headings(), column.heading) == column.index
        ? column.heading
        : String.valueOf(column.index + 1);
  }
}
