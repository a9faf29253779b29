package uk.duos.core.meter;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;

/**
 * One channel of one meter on one settlement day: whole Wh or VArh by period, and which of them are
 * estimates. It takes over the array that it is given, which must not change afterwards.
 */
public final class Series implements Serializable {
  /** Marks a half hour with no reading. */
  public static final int MISSING = -1;

  private static final long serialVersionUID = 1;
  private static final long[] WEIGHTS = new Random(1).longs(SettlementDays.MOST_PERIODS).toArray();

  private final int[] values;
  private final long estimated;
  private final long present;

  /**
   * Makes a series.
   *
   * @param values one for each period of the day, or {@link #MISSING}
   * @param estimated bit {@code p} is set where period {@code p} is an estimate
   */
  public Series(int[] values, long estimated) {
    this.values = values;
    this.estimated = estimated;
    present = presentIn(values);
  }

  /** An array for a day of this many periods, with every reading missing. */
  public static int[] blank(int periods) {
    int[] values = new int[periods];
    Arrays.fill(values, MISSING);
    return values;
  }

  public int periods() {
    return values.length;
  }

  /** The reading of a period counted from 0, or {@link #MISSING}. */
  public int value(int period) {
    return values[period];
  }

  /** Copies the readings that there are into an array, and gives the place after them. */
  public int copyPresent(int[] into, int start) {
    if (Long.bitCount(present) == values.length) {
      System.arraycopy(values, 0, into, start, values.length);
      return start + values.length;
    }
    int at = start;
    for (int value : values) {
      if (value != MISSING) {
        into[at++] = value;
      }
    }
    return at;
  }

  public boolean isEstimated(int period) {
    return (estimated >>> period & 1) != 0;
  }

  /** A bit for each period that is an estimate. */
  public long estimated() {
    return estimated;
  }

  /** A bit for each period that has a reading. */
  public long present() {
    return present;
  }

  private static long presentIn(int[] values) {
    int signs = 0;
    for (int value : values) {
      signs |= value;
    }
    if (signs >= 0) {
      return (1L << values.length) - 1;
    }
    long present = 0;
    for (int p = 0; p < values.length; p++) {
      present |= (long) (~values[p] >>> 31) << p;
    }
    return present;
  }

  /** A weighted sum of the readings and their flags, to which a missing one adds nothing. */
  long checksum() {
    long sum = estimated * 0x9E3779B97F4A7C15L;
    for (int p = 0; p < values.length; p++) {
      sum += (values[p] + 1L) * WEIGHTS[p];
    }
    return sum;
  }

  /** The sum of the readings, in Wh or VArh. */
  public long total() {
    long total = 0;
    for (int value : values) {
      total += Math.max(value, 0);
    }
    return total;
  }

  /**
   * The periods in which a later delivery replaces this one: a blank replaces nothing, and an
   * estimate never replaces an actual.
   */
  public long replacedBy(Series later) {
    return later.present() & ~(later.estimated & present() & ~estimated);
  }

  /** The periods in which both series have the same reading, with the same flag. */
  public long sameAs(Series other) {
    long same = 0;
    for (int p = 0; p < values.length; p++) {
      same |= values[p] == other.values[p] ? 1L << p : 0;
    }
    return same & present() & ~(estimated ^ other.estimated);
  }

  /** This series with some periods blank. */
  Series without(long periods) {
    return taking(new Series(blank(values.length), 0), periods);
  }

  /** This series with every reading of a later one in place of its own, estimates included. */
  Series overwrittenBy(Series later) {
    return taking(later, later.present());
  }

  /** The readings that count once a later delivery has arrived. */
  public Series then(Series later) {
    return taking(later, replacedBy(later));
  }

  private Series taking(Series later, long taken) {
    int[] merged = values.clone();
    for (int p = 0; p < merged.length; p++) {
      if ((taken >>> p & 1) != 0) {
        merged[p] = later.values[p];
      }
    }
    return new Series(merged, (estimated & ~taken) | (later.estimated & taken));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series that
        && estimated == that.estimated
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(values) + Long.hashCode(estimated);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
