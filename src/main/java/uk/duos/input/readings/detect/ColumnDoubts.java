package uk.duos.input.readings.detect;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Channel;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.decode.QualityFlag;
import uk.duos.input.readings.layout.MeasuredQuantity;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingTerms;
import uk.duos.input.readings.layout.ReadingsLayout;

/**
 * Decides what becomes of each column that the headings gave no part to. One whose values say what
 * it is joins the layout. One that could change what the readings mean stops the file until the
 * user says. The rest are skipped.
 */
record ColumnDoubts(
    ReadingsLayout layout, RowSurvey survey, MeasuredQuantity titled, ReadingOptions options) {
  private static final int MOST_CODES = 6;
  private static final Pattern NOT_A_QUANTITY = Pattern.compile(".*(heat|status|tariff|rate).*");
  private static final Pattern NAMES_ANOTHER_CHANNEL =
      Pattern.compile("(?i).*\\b(export|reactive|kvarh)\\b.*");
  private static final Pattern ELECTRICITY = Pattern.compile("(?i)e|el.*|.*(electric|power).*");
  private static final Pattern OTHER_FUEL = Pattern.compile("(?i)[gw]|.*(gas|water).*");
  private static final Pattern NAMES_ANOTHER_FUEL = Pattern.compile("(?i).*\\b(gas|water|m3)\\b.*");
  private static final Pattern INWARD = Pattern.compile("(?i)i|in|no?|false");
  private static final Pattern NAMES_AN_ESTIMATE =
      Pattern.compile("(?i).*\\b(estimated?|substituted?|interpolated)\\b.*");
  private static final Pattern HAS_DIGIT = Pattern.compile(".*\\d.*");
  private static final Pattern ZERO_FRACTION = Pattern.compile("\\.0+$");

  private static final Pattern NOT_A_METER =
      Pattern.compile(
          "(?i)\\b(totals?|sum|count|max|min|average|avg|hh|sp|period|hour|day|week|month|year)\\b");
  private static final Pattern SPOILT_ID = Pattern.compile("(?i)[\\d .,+e-]{7,}|#.+|-?inf.{0,5}");

  enum Doubt {
    METER("stands among columns that are a meter each, but its heading is not an MPAN"),
    LOSSES("may say that some values include losses"),
    QUANTITY("may give the direction or the fuel"),
    FLAG("may say which readings are estimates"),
    CODE("holds codes that are not known, and may change what the values mean"),
    CLASH("tells apart rows that have different values for one time");

    final String description;

    Doubt(String description) {
      this.description = description;
    }
  }

  /** The layout with one more column in use, if the values of one say what it is. */
  Optional<ReadingsLayout> fuller() {
    for (WatchedColumn column : survey.unused) {
      if (describesRows(column)) {
        return Optional.of(layout.describedBy(column.index));
      } else if (!layout.isFlagged()
          && isFlags(column)
          && (column.variesWithinMeter
              || ColumnRoles.isFlagHeading(column.heading)
              || column.any(cell -> cell.length() > 2))) {
        return Optional.of(layout.flaggedBy(column.index));
      }
    }
    return Optional.empty();
  }

  private boolean describesRows(WatchedColumn column) {
    boolean directed =
        layout.valueSeries().stream().allMatch(series -> series.meaning().channel() != null);
    return !column.many
        && !NOT_A_QUANTITY.matcher(column.key()).matches()
        && column.all(cell -> ColumnWords.isQuantity(cell, column.heading, options))
        && column.any(
            cell -> {
              MeasuredQuantity said = said(column, cell);
              return said.kind() == MeasuredQuantity.Kind.OTHER
                  ? !directed || column.varies() || ColumnWords.isFuel(column)
                  : !directed
                      && (column.varies()
                          || said.unit() != null
                          || contradicts(said)
                          || (said.channel() != null && isOpen()));
            });
  }

  private boolean isFlags(WatchedColumn column) {
    return !column.many
        && !ColumnWords.isFuel(column)
        && column.all(cell -> flag(column, cell) != QualityFlag.UNKNOWN)
        && column.any(cell -> flag(column, cell) == QualityFlag.ESTIMATED);
  }

  private QualityFlag flag(WatchedColumn column, String cell) {
    return QualityFlag.of(cell, column.heading, options);
  }

  private MeasuredQuantity said(WatchedColumn column, String cell) {
    return MeasuredQuantity.ofCell(cell, column.heading, options);
  }

  /** Whether the file has a column of flags, and no value in it is known. */
  boolean noFlagIsKnown() {
    WatchedColumn flags = survey.flags;
    return flags != null
        && !flags.hasBlanks
        && flags.all(cell -> flag(flags, cell) == QualityFlag.UNKNOWN);
  }

  /** Why a column stops the file, or null if it may be skipped. */
  @Nullable Doubt doubt(WatchedColumn column) {
    if (mayBeMeter(column) && hasLostItsHeading(column)) {
      return Doubt.METER;
    } else if (column.values.isEmpty()
        || ColumnWords.isMeasure(column)
        || ColumnWords.countsRows(column)) {
      return null;
    } else if (ColumnWords.isLossAdjustment(column)) {
      return Doubt.LOSSES;
    } else if (mayGiveQuantity(column)) {
      return Doubt.QUANTITY;
    } else if (mayGiveFlags(column)) {
      return Doubt.FLAG;
    } else if (column.clash != null) {
      return Doubt.CLASH;
    }
    return isUnknownCode(column) ? Doubt.CODE : null;
  }

  /** Whether it holds amounts of nothing that is known, where each meter has a column. */
  boolean mayBeMeter(WatchedColumn column) {
    return layout.valueSeries().stream()
            .allMatch(series -> series.meter() != null && series.values().size() == 1)
        && !column.countsUp
        && ColumnWords.isMeasure(column)
        && !NOT_A_METER.matcher(column.heading).find()
        && !MeasuredQuantity.of(column.heading).isStated();
  }

  /** A last column with no heading is more often a total. */
  private boolean hasLostItsHeading(WatchedColumn column) {
    return column.heading.isEmpty()
        ? column.index > 0 && Arrays.stream(layout.valueColumns()).anyMatch(i -> i > column.index)
        : Texts.isPlaceholder(column.heading) || SPOILT_ID.matcher(column.heading).matches();
  }

  private boolean mayGiveQuantity(WatchedColumn column) {
    if (ColumnWords.isCalendar(column)) {
      return false;
    } else if (ColumnWords.isLabel(column)) {
      return isOpen()
          && column.any(
              cell ->
                  NAMES_ANOTHER_CHANNEL.matcher(cell).matches() && contradicts(said(column, cell)));
    } else if (ColumnWords.isFuel(column)) {
      return column.any(cell -> !ELECTRICITY.matcher(cell).matches())
          && (column.varies() || column.any(cell -> OTHER_FUEL.matcher(cell).matches()));
    }
    boolean headed =
        MeasuredQuantity.isDirectionHeading(column.heading)
            || MeasuredQuantity.of(column.heading).channel() != null;
    return column.any(cell -> NAMES_ANOTHER_FUEL.matcher(cell).matches())
        || (isOpen()
            && (column.any(cell -> contradicts(said(column, cell)))
                || ((headed || ColumnWords.isSided(column))
                    && (column.varies()
                        || (options.channels().isEmpty()
                            && !column.all(cell -> INWARD.matcher(cell).matches()))))));
  }

  private boolean mayGiveFlags(WatchedColumn column) {
    if (hasFlags() || ColumnWords.isCalendar(column) || ColumnWords.isFuel(column)) {
      return false;
    }
    return column.any(cell -> NAMES_AN_ESTIMATE.matcher(cell).matches())
        || (!ColumnWords.isLabel(column) && isFlags(column))
        || (ColumnRoles.isFlagHeading(column.heading)
            && column.variesWithinMeter
            && column.any(cell -> flag(column, cell) != QualityFlag.ACTUAL));
  }

  /**
   * Short codes that change from row to row, or a few words that may be all that gives a direction.
   */
  private boolean isUnknownCode(WatchedColumn column) {
    if (layout.own()
        || !column.varies()
        || column.values.size() > MOST_CODES
        || ColumnWords.isCalendar(column)
        || ColumnWords.isLabel(column)
        || ColumnWords.isVersion(column)
        || (ColumnWords.isIdentifier(column)
            && column.all(cell -> HAS_DIGIT.matcher(cell).matches()))
        || column.all(cell -> flag(column, cell) != QualityFlag.UNKNOWN)) {
      return false;
    }
    return column.variesWithinMeter
        ? !hasFlags()
            && (column.values.size() <= 2
                || column.all(cell -> ZERO_FRACTION.matcher(cell).replaceFirst("").length() <= 3))
        : isOpen()
            && options.channels().isEmpty()
            && column.values.size() > 1
            && column.values.size() <= Channel.values().length
            && column.all(cell -> !HAS_DIGIT.matcher(cell).matches() || cell.length() == 1);
  }

  private boolean hasFlags() {
    return survey.flags == null ? layout.isFlagged() : !survey.flags.values.isEmpty();
  }

  private Stream<MeasuredQuantity> series() {
    return survey.meanings.stream()
        .flatMap(
            row ->
                layout.valueSeries().stream()
                    .map(series -> MeasuredQuantity.combine(row, series.meaning()).or(titled)))
        .filter(meaning -> meaning.kind() != MeasuredQuantity.Kind.OTHER);
  }

  /** Whether some values have no direction in the file. */
  private boolean isOpen() {
    return series().anyMatch(meaning -> meaning.channel() == null);
  }

  /** Whether some values would be read as another channel if this were said of them. */
  private boolean contradicts(MeasuredQuantity said) {
    return said.kind() != MeasuredQuantity.Kind.OTHER
        && series()
            .anyMatch(
                meaning ->
                    meaning.channel() == null
                        && ReadingTerms.channel(said.and(meaning), options)
                            != ReadingTerms.channel(meaning, options));
  }
}
