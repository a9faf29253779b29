package uk.duos.input.table;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.input.cell.Texts;

/** Reads an MPAN, or another meter id, in the forms that people write it. */
public final class MeterIds {
  private static final int MOST_CHARACTERS = 64;
  private static final Pattern SCIENTIFIC =
      Pattern.compile("\\d(?:[.,]\\d+)?[eE]\\+?(?:1[0-9]|2[01])");

  /** Before the core: a profile class, then a timeswitch code or an SSC, then the LLFC. */
  private static final Pattern SUPPLY_NUMBER =
      Pattern.compile("(?:S?\\d{5,6}([0-9A-Z]{3}))?(\\d{13})");

  /** A number with decimal places, unless they are a spreadsheet's ".00" or a whole core. */
  private static final Pattern DECIMAL =
      Pattern.compile(
          "(?!\\d{8,9}[.,]\\d{13}$)-?(?:\\d{1,3}(?:,\\d{3})+\\.|\\d*[.,])(?!0{1,2}$)\\d+");

  private static final Pattern DRESSING = Pattern.compile("[.,]0{1,2}$|[ ,./-]");
  private static final Pattern DIGITS = Pattern.compile("\\d{11,}");

  private MeterIds() {}

  /** The 13-digit core of a plain, spaced or full supply number, or null. */
  public static @Nullable String core(String text) {
    return part(text, 2);
  }

  /** The LLFC inside a full supply number of 21 or 22 characters, or null. */
  public static @Nullable String llfc(String text) {
    return part(text, 1);
  }

  private static @Nullable String part(String text, int group) {
    if (text.length() < 13
        || text.length() > MOST_CHARACTERS
        || SCIENTIFIC.matcher(text).matches()
        || DECIMAL.matcher(text).matches()) {
      return null;
    }
    Matcher number =
        SUPPLY_NUMBER.matcher(DRESSING.matcher(text).replaceAll("").toUpperCase(Locale.ROOT));
    return number.matches() ? number.group(group) : null;
  }

  /** Whether a spreadsheet has written a long number as {@code 2.2E+12}. */
  public static boolean isScientific(String text) {
    return SCIENTIFIC.matcher(text).matches();
  }

  /**
   * The core of an MPAN; any other id as it stands.
   *
   * @param number whether the file holds the cell as a number, which keeps only 15 digits
   * @throws Refusal if it is an MPAN that has lost or gained digits
   */
  public static String parse(String text, boolean number) {
    String whole = expand(text);
    if (isScientific(whole) || (number && whole.length() > 15 && DIGITS.matcher(whole).matches())) {
      throw new Refusal(
          TableCode.MPAN_CUT_SHORT,
          "The MPAN "
              + Texts.quote(text)
              + " has lost digits: a spreadsheet took it for a number."
              + " Go back to the original file, or format the column as text and type it again.");
    }
    String core = core(whole);
    if (core != null) {
      return core;
    }
    String digits = whole.replace(" ", "");
    if (whole.length() > MOST_CHARACTERS || DIGITS.matcher(digits).matches()) {
      throw new Refusal(
          TableCode.CELL_INVALID,
          "The MPAN "
              + Texts.quote(text)
              + " has "
              + digits.length()
              + " characters."
              + " Write the 13-digit core, or the full number of 21 or 22.");
    }
    return whole;
  }

  /** The plain form of a scientific one that still holds all 13 digits, or else the same text. */
  public static String expand(String text) {
    if (!isScientific(text)) {
      return text;
    }
    BigDecimal value = new BigDecimal(text.replace(',', '.'));
    return value.precision() == 13 && value.scale() == 0 ? value.toPlainString() : text;
  }
}
