package uk.duos.input.cell;

import java.text.Normalizer;
import java.util.Locale;

/** Small services for the text of cells and headings. */
public final class Texts {
  private static final int MOST_QUOTED = 60;

  private Texts() {}

  /** Without outer spaces, invisible marks, full-width forms, or a spreadsheet's guards on text. */
  public static String tidy(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    if (end - start >= 3 && text.startsWith("=\"", start) && text.charAt(end - 1) == '"') {
      return text.substring(start + 2, end - 1).strip();
    }
    if (end - start >= 2
        && text.charAt(start) == '\''
        && Character.isDigit(text.charAt(start + 1))) {
      start++;
    }
    String plain = text.substring(start, end).replace('\u00A0', ' ').replace('\u202F', ' ');
    return start < end && isFullWidth(text.charAt(end - 1))
        ? Normalizer.normalize(plain, Normalizer.Form.NFKC)
        : plain;
  }

  private static boolean isFullWidth(char c) {
    return c >= '\uFF01' && c <= '\uFF5E';
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }

  /** The letters and digits alone, in lower case: what headings are compared by. */
  public static String key(String text) {
    StringBuilder key = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLetterOrDigit(text.charAt(i))) {
        key.append(Character.toLowerCase(text.charAt(i)));
      }
    }
    return key.toString();
  }

  /** A user's text in quotes, short and on one line, for a message. */
  public static String quote(String text) {
    String shown = text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** Whether a cell is one of the marks that people and programs write for "nothing here". */
  public static boolean isPlaceholder(String text) {
    return text.length() <= 7
        && switch (text.toLowerCase(Locale.ROOT)) {
          case "", "-", "--", "\u2013", "\u2014", "n/a", "#n/a", "null", "nan", "\\n" -> true;
          default -> false;
        };
  }
}
