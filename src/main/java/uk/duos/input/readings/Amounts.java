package uk.duos.input.readings;

import java.math.BigDecimal;
import uk.duos.input.table.Numbers;
import uk.duos.input.table.RawRow;
import uk.duos.input.table.Texts;

/** Reads a cell as a whole number of billionths of a kWh or kW, exactly and with no objects. */
final class Amounts {
  static final long BLANK = Long.MIN_VALUE;
  static final long INVALID = Long.MIN_VALUE + 1;

  /** Stands for any amount too large to hold. */
  static final long HUGE = Long.MAX_VALUE / 8;

  static final long PER_WH = 1_000_000;
  static final long PER_KWH = 1000 * PER_WH;

  private static final int MOST_DIGITS = 18;
  private static final long[] TENS =
      java.util.stream.LongStream.iterate(1, ten -> ten * 10).limit(MOST_DIGITS + 1).toArray();

  private final Numbers.Mark mark;
  private final byte point;

  Amounts(Numbers.Mark mark) {
    this.mark = mark;
    this.point = (byte) (mark == Numbers.Mark.POINT ? '.' : ',');
  }

  static boolean isNumber(long amount) {
    return amount > INVALID;
  }

  /** Places past a billionth are dropped, which cannot change a rounding half up to the Wh. */
  long read(RawRow row, int cell, Unit unit) {
    byte[] bytes = row.bytes();
    int start = row.start(cell);
    int end = row.end(cell);
    if (start == end) {
      return BLANK;
    }
    long digits = 0;
    int at = start;
    for (int digit; at < end && (digit = bytes[at] - '0') >= 0 && digit <= 9; at++) {
      digits = digits * 10 + digit;
    }
    int places = unit.places;
    if (at == start || at - start + places > MOST_DIGITS || (at < end && bytes[at] != point)) {
      return readSlowly(row, cell, unit);
    }
    for (at++; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        return readSlowly(row, cell, unit);
      } else if (places > 0) {
        digits = digits * 10 + digit;
        places--;
      }
    }
    return digits * TENS[places];
  }

  private long readSlowly(RawRow row, int cell, Unit unit) {
    String text = row.text(cell);
    if (Texts.isPlaceholder(text)) {
      return BLANK;
    }
    BigDecimal value = Numbers.parse(text, row.isNumber(cell) ? Numbers.Mark.POINT : mark);
    if (value == null || text.indexOf('\u00A3') >= 0) {
      return INVALID;
    }
    BigDecimal amount = value.movePointRight(unit.places);
    return amount.abs().compareTo(BigDecimal.valueOf(HUGE)) > 0
        ? amount.signum() * HUGE
        : amount.longValue();
  }
}
