package uk.duos.report;

import java.math.BigDecimal;

/**
 * A headline number.
 *
 * @param note a few words under it; may be empty
 */
public record Figure(String label, BigDecimal value, Format format, String note, Tone tone) {
  /** Whether a figure is welcome to the reader. */
  public enum Tone {
    NEUTRAL,
    GOOD,
    BAD
  }

  public static Figure pounds(String label, BigDecimal pounds) {
    return new Figure(label, pounds, Format.POUNDS, "", Tone.NEUTRAL);
  }

  public static Figure number(String label, BigDecimal number) {
    return new Figure(label, number, Format.NUMBER, "", Tone.NEUTRAL);
  }

  public static Figure count(String label, long count) {
    return number(label, BigDecimal.valueOf(count));
  }

  /** A percentage: 12.5 is shown as 12.5%. */
  public static Figure percent(String label, BigDecimal percent) {
    return new Figure(label, percent, Format.PERCENT, "", Tone.NEUTRAL);
  }

  public Figure noted(String words) {
    return new Figure(label, value, format, words, tone);
  }

  /** The same figure, shown as good news unless it is zero. */
  public Figure good() {
    return toned(Tone.GOOD);
  }

  /** The same figure, shown as bad news unless it is zero. */
  public Figure bad() {
    return toned(Tone.BAD);
  }

  public String text() {
    return format.text(value);
  }

  private Figure toned(Tone wanted) {
    return new Figure(label, value, format, note, value.signum() == 0 ? Tone.NEUTRAL : wanted);
  }
}
