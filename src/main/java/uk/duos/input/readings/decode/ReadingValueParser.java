package uk.duos.input.readings.decode;

import java.math.BigDecimal;
import uk.duos.input.cell.ByteScanner;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.ReadingUnit;
import uk.duos.input.table.RawRow;

/** Reads a cell as a whole number of billionths of a kWh or kW, exactly and with no objects. */
public final class ReadingValueParser {
  public static final long BLANK = Long.MIN_VALUE;
  static final long INVALID = Long.MIN_VALUE + 1;

  /** Stands for any amount too large to hold. */
  static final long HUGE = Long.MAX_VALUE / 8;

  static final long PER_WH = 1_000_000;
  static final long PER_KWH = 1000 * PER_WH;

  private static final int MOST_DIGITS = 18;
  private static final long[] TENS =
      java.util.stream.LongStream.iterate(1, ten -> ten * 10).limit(MOST_DIGITS + 1).toArray();

  private static final int KNOWN_BITS = 13;
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  /** Recent cells, each as a word followed by its amount. */
  private long[] known = {};

  private final Numbers.Mark mark;
  private final byte point;

  public ReadingValueParser(Numbers.Mark mark) {
    this.mark = mark;
    this.point = (byte) (mark == Numbers.Mark.POINT ? '.' : ',');
  }

  public static boolean isNumber(long amount) {
    return amount > INVALID;
  }

  /**
   * Reads many cells of one row, and says whether all were numbers or blank. A cell of up to seven
   * characters is read as one word, which has mostly been met before.
   */
  public boolean readAll(RawRow row, int[] cells, ReadingUnit unit, long[] into) {
    if (known.length == 0) {
      known = new long[2 << KNOWN_BITS];
    }
    long[] pairs = known;
    byte[] bytes = row.bytes();
    int longest = unit.places == ReadingUnit.KWH.places ? Long.BYTES : 0;
    boolean valid = true;
    for (int i = 0; i < cells.length; i++) {
      int end = row.end(cells[i]);
      int length = end - row.start(cells[i]);
      long amount = INVALID;
      if (length > 0 && length < longest && end >= Long.BYTES) {
        // The cell is in the top bytes, and its length in the lowest.
        long word =
            (ByteScanner.at(bytes, end - Long.BYTES) & (-1L << (Long.SIZE - Byte.SIZE * length)))
                | length;
        int slot =
            2 * (int) (((word ^ (word >>> Integer.SIZE)) * SCATTER) >>> (Long.SIZE - KNOWN_BITS));
        if (pairs[slot] != word) {
          pairs[slot] = word;
          pairs[slot + 1] = fromWord(word, length);
        }
        amount = pairs[slot + 1];
      }
      if (amount == INVALID) {
        amount = read(row, cells[i], unit);
        valid &= amount != INVALID;
      }
      into[i] = amount;
    }
    return valid;
  }

  /** The amount in the top bytes of a word, if they are digits with at most one decimal mark. */
  private long fromWord(long word, int length) {
    long digits =
        (word ^ (ByteScanner.EACH_BYTE * '0')) & (-1L << (Long.SIZE - Byte.SIZE * length));
    long others =
        ((digits + ByteScanner.EACH_BYTE * (0x80 - 10)) | digits) & (ByteScanner.EACH_BYTE << 7);
    int places = ReadingUnit.KWH.places;
    if (others != 0) {
      int shift = Long.numberOfTrailingZeros(others) - 7;
      if ((others & (others - 1)) != 0 || (byte) (word >>> shift) != point || length == 1) {
        return INVALID;
      }
      long before = (1L << shift) - 1;
      digits = (digits & (~before << Byte.SIZE)) | ((digits & before) << Byte.SIZE);
      places -= 7 - (shift >> 3);
    }
    digits = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    digits = (digits * 100 + (digits >>> 16)) & 0x0000FFFF0000FFFFL;
    return ((digits * 10_000 + (digits >>> 32)) & 0xFFFFFFFFL) * TENS[places];
  }

  /** Places past a billionth are dropped, which cannot change a rounding half up to the Wh. */
  public long read(RawRow row, int cell, ReadingUnit unit) {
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

  private long readSlowly(RawRow row, int cell, ReadingUnit unit) {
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
