package uk.duos.input.readings.detect;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Stamp;
import uk.duos.input.readings.layout.IndexedDay;
import uk.duos.input.readings.layout.MeasuredQuantity;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.RowSample;

/** What the heading and the values of an unused column suggest that it is. */
final class ColumnWords {
  private static final Pattern QUANTITY_WORD =
      Pattern.compile(
          "(re)?active|energy|power|elec(tric(ity|al)?)?|imp(ort(ed|s)?)?|exp(ort(ed|s)?)?|[ar][ie]|[km]?(wh?|varh?|vah?)|lag(ging)?|lead(ing)?"
              + "|consum(ption|ed)|usage|demand|generat(ion|ed)|gas|water|volume|m3|apparent|factor|cost|half|hourly|hh|meter(ed)?|main|grid|supply|data|read(ing)?s?|in");
  private static final Pattern CALENDAR =
      Pattern.compile(
          ".*(week|month|year|season|holiday|hour|minute|period|time|date|band|rate|tariff|peak|shift|loadtype).*|day.*|.*day|dow|tou|rag|hh|sp|tz|dst|[bg][sm]t|.*offset|.*zone"
              + "|quarter|term|tpr|triad|efa.*|occup.*|open(closed?)?");
  private static final Pattern LABEL =
      Pattern.compile(
          ".*(name|site|school|building|propert|location|premises|address|postcode|town|city|region|area|group|customer|client|company|account|contract|supplier"
              + "|owner|tenant|agent|department|serial|llf|dno|profile|class|voltage|comment|note|remark|heat|weather"
              + "|count[yr]|district|borough|costcent|sector|division|portfolio|organi[sz]|business|manager|landlord|branch|facilit|campus|floor|energis).*"
              + "|(store|shop|depot|office|asset|ward)(id|no|ref|code)?|(hh)?(mop|dc|da)|gsp|msn|ssc|mtc|pc|phases?");
  private static final Pattern IDENTIFIER =
      Pattern.compile(
          ".*(id|ref|reference|no|number|serial.*|index)|msn|meter.*|up?rn|key|row|line|");
  private static final Pattern MEASURE =
      Pattern.compile(
          ".*(total|sum|count|max|min|average|avg|reads|readings|humid|degree|outside|ambient).*|reg.*|temp.*");
  private static final Pattern ROW_NUMBER =
      Pattern.compile("(row|record|seq(uence)?)(id|no|num|number)?|line(no|num|number)|index");
  private static final Pattern VERSION =
      Pattern.compile(".*(version|revision|batch).*|(settlement)?run(type)?");
  private static final Pattern EDITION =
      Pattern.compile("(data|read(ing)?|file)?(version|revision)(no|num|number)?");
  private static final Pattern EDITION_NUMBER = Pattern.compile("[vV]?(\\d{1,9})");
  private static final Pattern ISSUED =
      Pattern.compile(".*(received|updated|modified|created|published|issued|loaded).*");
  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=[a-z]{2})(?=[A-Z][a-z])|[^A-Za-z0-9]+");
  private static final Pattern SIDE =
      Pattern.compile(
          "(?i)[iexg+-]|in|out|inbound|outbound|delivered|received|del|rec|forward|reverse|fwd|rev|buy|sell|bought|sold");
  private static final Pattern LOSSES =
      Pattern.compile(
          "(?i).*(?<![a-z])(gsp|nbp|loss(es)?|(loss|llf)?adjusted|uplifted|grossed)(?![a-z]).*");
  private static final Pattern AT_THE_METER =
      Pattern.compile("(?i).*(meter|msp|raw|unadjusted|without|excl|no loss).*|no?|false|0");
  private static final Pattern FLAG_HEADING =
      Pattern.compile(".*(flag|quality|estimat|(?<!week|day)status).*");
  private static final Pattern TIME_OR_WEEKDAY =
      Pattern.compile("\\d\\d?:\\d\\d.*|(?i)(mon|tue|wed|thu|fri|sat|sun)([a-z]*day)?|gmt|bst");
  private static final Pattern METER_OR_CHANNEL =
      Pattern.compile(".*(serial|msn|meter(id|no|ref|number)?$|register(id|no)?$|channel).*");
  private static final Pattern HAS_FRACTION = Pattern.compile(".*[.,]\\d*[1-9].*");
  private static final Pattern LOSS_HEADING = Pattern.compile(".*(loss|adjust).*");
  private static final Pattern WORDS_OR_BIT = Pattern.compile("(?i)[a-z@ ]+|[01]");
  private static final Pattern WITHOUT_LOSSES =
      Pattern.compile("(?i).*(without|excl|no loss|before).*");

  private ColumnWords() {}

  /** Whether a cell says what was measured, and nothing else. */
  static boolean isQuantity(String cell, String heading, ReadingOptions options) {
    MeasuredQuantity said = MeasuredQuantity.ofCell(cell, heading, options);
    return said.isStated()
        && (!said.equals(MeasuredQuantity.of(cell))
            || options.mapped("channels", cell) != null
            || WORD_BREAK
                .splitAsStream(cell)
                .filter(word -> !word.isEmpty())
                .allMatch(word -> QUANTITY_WORD.matcher(word.toLowerCase(Locale.ROOT)).matches()));
  }

  /** Whether it follows from the date and time, as a weekday or a tariff band does. */
  static boolean isCalendar(WatchedColumn column) {
    return (CALENDAR.matcher(column.key()).matches()
            && !FLAG_HEADING.matcher(column.key()).matches())
        || column.all(cell -> RowSample.isDate(cell) || TIME_OR_WEEKDAY.matcher(cell).matches());
  }

  /** Whether it names or describes the site, or is a remark. */
  static boolean isLabel(WatchedColumn column) {
    return LABEL.matcher(column.key()).matches();
  }

  static boolean isIdentifier(WatchedColumn column) {
    return IDENTIFIER.matcher(column.key()).matches();
  }

  /** Whether it only numbers the rows, and so says no more than their order does. */
  static boolean countsRows(WatchedColumn column) {
    return column.countsUp
        && (ROW_NUMBER.matcher(column.key()).matches()
            || column.heading.equals("#")
            || (column.heading.isEmpty() && column.values.contains("0")));
  }

  /** Whether it says which sending of the data a row is from. */
  static boolean isVersion(WatchedColumn column) {
    return VERSION.matcher(column.key()).matches();
  }

  /** Whether one of its cells gives a higher version, or a later time of issue, than another. */
  static boolean supersedes(
      WatchedColumn column, String cell, String other, Dates.Order dateOrder) {
    if (EDITION.matcher(column.key()).matches()) {
      Matcher one = EDITION_NUMBER.matcher(cell);
      Matcher two = EDITION_NUMBER.matcher(other);
      return one.matches()
          && two.matches()
          && Integer.parseInt(one.group(1)) > Integer.parseInt(two.group(1));
    }
    Stamp one = Dates.parse(cell, dateOrder);
    Stamp two = Dates.parse(other, dateOrder);
    return ISSUED.matcher(column.key()).matches()
        && one != null
        && two != null
        && epochSecond(one) > epochSecond(two);
  }

  private static long epochSecond(Stamp stamp) {
    return stamp.date().toEpochDay() * IndexedDay.SECONDS
        + Math.max(stamp.seconds(), 0)
        - (stamp.hasOffset() ? stamp.offset() : 0);
  }

  /** Whether it holds amounts, such as costs, totals or temperatures, and not codes. */
  static boolean isMeasure(WatchedColumn column) {
    return column.all(cell -> RowSample.isNumber(cell.replace("\u00A3", "").replace("%", "")))
        && !ColumnRoles.isFlagHeading(column.heading)
        && !METER_OR_CHANNEL.matcher(column.key()).matches()
        && (column.many
            || column.any(cell -> HAS_FRACTION.matcher(cell).matches())
            || MeasuredQuantity.of(column.heading).isStated()
            || MEASURE.matcher(column.key()).matches());
  }

  static boolean isFuel(WatchedColumn column) {
    return MeasuredQuantity.mayHeadFuels(column.heading);
  }

  /** Whether its values are all such as might stand for a direction or a fuel. */
  static boolean isSided(WatchedColumn column) {
    return column.all(cell -> SIDE.matcher(cell).matches());
  }

  /** Whether it says that some values have had losses added. */
  static boolean isLossAdjustment(WatchedColumn column) {
    boolean asked =
        LOSS_HEADING.matcher(column.key()).matches()
            && column.all(cell -> WORDS_OR_BIT.matcher(cell).matches());
    return column.any(
        cell ->
            !isAtTheMeter(cell) && (asked || (!isLabel(column) && LOSSES.matcher(cell).matches())));
  }

  static boolean namesLosses(String cell) {
    return LOSSES.matcher(cell).matches() && !WITHOUT_LOSSES.matcher(cell).matches();
  }

  static boolean isAtTheMeter(String cell) {
    return AT_THE_METER.matcher(cell).matches();
  }
}
