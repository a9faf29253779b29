package uk.duos.input.cell;

import java.util.regex.Pattern;

/** Tells the rows that a report adds around its data from the data. */
public final class Remarks {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(?:(?:grand|sub|overall|report|site|meter|mpan|daily|monthly|\\d{13})[ -]?)?(?:totals?|sum)(?: ?[:(].*| (?:for|of|kwh|due|all)\\b.*)?");
  private static final Pattern NOTE = Pattern.compile("(?s)[#*].*|\\D.* .*|\\d+ [A-Za-z]{4}.*");
  private static final Pattern RULE = Pattern.compile("```\\w*|[-=_]{3,}");

  private Remarks() {}

  /** Whether a cell is a ruled line, or the fence that comes with a table pasted from a message. */
  public static boolean isRule(String text) {
    return RULE.matcher(text).matches();
  }

  /** Whether a cell is the label of a row of totals. */
  public static boolean isTotal(String text) {
    return TOTAL.matcher(text).matches();
  }

  /** Whether a cell that stands alone on its row reads as a note. */
  public static boolean isNote(String text) {
    return NOTE.matcher(text).matches();
  }
}
