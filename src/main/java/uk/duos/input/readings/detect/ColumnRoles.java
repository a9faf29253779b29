package uk.duos.input.readings.detect;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.decode.QualityFlag;
import uk.duos.input.readings.layout.MeasuredQuantity;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsLayout;
import uk.duos.input.readings.layout.RowSample;
import uk.duos.input.readings.layout.TitleHints;
import uk.duos.input.table.MeterIds;

/** Finds the columns that say whose a reading is, what it measures and how good it is. */
final class ColumnRoles {
  private static final Pattern METER =
      Pattern.compile(
          ".*mpan(core|no|number|id|ref|mprn?|msid)?|mpan.*|mpxn|mprn?|msid|meterpoint.*|supply(number|no|point).*|metering(ref|system).*");
  private static final List<Pattern> NAMES =
      Stream.of(
              "meter(id|ref|reference|no|number|name)?|deviceid|lclid",
              ".*serial.*|msn",
              "(site|school|building|property|location|premises|account)(name|id|ref|code)?|name")
          .map(Pattern::compile)
          .toList();
  private static final Pattern CHANNEL =
      Pattern.compile(
          "channel(id|name|type)?|mq|measurementquantity(id)?|measurementtype|uom|unit(s)?(ofmeasure(ment)?)?|importexport.*");
  private static final Pattern DESCRIPTOR =
      Pattern.compile(
          "(meter)?(read|reading|data|energy|meter|supply|fuel|utility|value|register|consumption)?type|fuel|utility|commodity|direction|flow|quantity|measure(ment)?|register|metric|parameter|variable|classifier");
  private static final Pattern CODE = Pattern.compile("(?i)ai|ae|ri|re|kwh|kvarh|lag|lead");
  private static final Pattern FLAG =
      Pattern.compile(
          "(?!.*energis).*(flag|quality|marker|estimat|actual|status).*|.*indicator|(is)?est|dq|qf?|ut|ae|(meter)?(read|reading|data|value)?type|source");

  private ColumnRoles() {}

  static boolean isMeterHeading(String heading) {
    return METER.matcher(Texts.key(heading)).matches() && TitleHints.coreIn(heading) == null;
  }

  /** The column of MPANs, by its heading or else by its cells. */
  static int meter(RowSample sample, Set<Integer> free) {
    Predicate<Integer> cores =
        i -> sample.mostly(i, cell -> MeterIds.core(cell) != null || MeterIds.isScientific(cell));
    return free.stream()
        .filter(
            i ->
                (isMeterHeading(sample.heading(i))
                        && (!sample.isBlank(i) || sample.key(i).equals("mpan")))
                    || cores.test(i))
        .min(
            Comparator.comparingInt(
                i ->
                    sample.key(i).equals("mpan")
                        ? 0
                        : (cores.test(i) ? 1 : 3) + (isMeterHeading(sample.heading(i)) ? 0 : 1)))
        .orElse(ReadingsLayout.NONE);
  }

  /** The column that tells meters apart where none holds MPANs. */
  static int name(RowSample sample, Set<Integer> free) {
    return NAMES.stream()
        .flatMap(
            pattern ->
                free.stream()
                    .filter(i -> pattern.matcher(sample.key(i)).matches() && !sample.isBlank(i)))
        .findFirst()
        .orElse(ReadingsLayout.NONE);
  }

  /** The columns whose words give a row's channel, unit or fuel. */
  static List<Integer> descriptors(RowSample sample, Set<Integer> free, ReadingOptions options) {
    return free.stream().filter(i -> isDescriptor(sample, i, options)).toList();
  }

  private static boolean isDescriptor(RowSample sample, int column, ReadingOptions options) {
    String key = sample.key(column);
    if (key.equals("channel")) {
      return true;
    } else if (CHANNEL.matcher(key).matches()) {
      return !sample.isBlank(column)
          && (key.startsWith("channel") || !sample.mostly(column, RowSample::isNumber));
    } else if (DESCRIPTOR.matcher(key).matches()) {
      return sample
          .cells(column)
          .distinct()
          .anyMatch(cell -> MeasuredQuantity.ofCell(cell, key, options).isStated());
    }
    return !sample.isBlank(column)
        && sample
            .cells(column)
            .allMatch(
                cell ->
                    CODE.matcher(cell).matches()
                        || (key.startsWith("is")
                            && !MeasuredQuantity.ofCell(cell, key, options)
                                .equals(MeasuredQuantity.of(cell, options))));
  }

  static boolean isFlagHeading(String heading) {
    return FLAG.matcher(Texts.key(heading)).matches();
  }

  static List<Integer> flags(RowSample sample, Set<Integer> free, ReadingOptions options) {
    return free.stream().filter(i -> isFlags(sample, i, options)).toList();
  }

  private static boolean isFlags(RowSample sample, int column, ReadingOptions options) {
    String heading = sample.heading(column);
    if (!isFlagHeading(heading)
        || MeasuredQuantity.isDirectionHeading(heading)
        || (sample.key(column).equals("ae") && !heading.contains("/"))) {
      return false;
    }
    return sample.key(column).matches(".*(flag|quality)")
        || sample.isBlank(column)
        || sample.mostly(
            column, cell -> QualityFlag.of(cell, heading, options) != QualityFlag.UNKNOWN);
  }
}
