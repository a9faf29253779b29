package uk.duos.warehouse.parquet;

import java.util.Arrays;
import org.apache.parquet.io.ParquetDecodingException;

/** Reads what {@link RunLengthCoder} writes, a stretch at a time, and skips without decoding. */
final class RunReader {
  /** The two bytes of a run that has one 0. */
  private static final int ONE_ZERO = 0x0002;

  private final byte[] in;
  private final int width;
  private final long mask;

  /** Where the next run's header is. */
  private int at;

  /** How many numbers are left in this run. */
  private int left;

  private boolean packed;

  /** The number that a run repeats. */
  private int repeated;

  /** Where a packed run's next number is, in bits. */
  private long bit;

  /** Starts at a place in a padded buffer, on numbers of this many bits. */
  RunReader(byte[] in, int start, int width) {
    this.in = in;
    this.width = width;
    mask = (1L << width) - 1;
    at = start;
  }

  /** As many zeros as a page can have. */
  static RunReader zeros() {
    RunReader zeros = new RunReader(new byte[0], 0, 0);
    zeros.left = Integer.MAX_VALUE;
    return zeros;
  }

  private void reachRun() {
    if (left > 0) {
      return;
    }
    int header = 0;
    for (int shift = 0, more = 1; more != 0; shift += 7) {
      header |= (in[at] & 0x7F) << shift;
      more = in[at++] & 0x80;
    }
    left = header >>> 1;
    if (left == 0) {
      throw new ParquetDecodingException("A page ends before its values do");
    }
    packed = (header & 1) != 0;
    bit = (long) at * Byte.SIZE;
    repeated = numberAt(bit);
    at += packed ? left * width : (width + 7) / Byte.SIZE;
    left *= packed ? RunLengthCoder.GROUP : 1;
  }

  private int numberAt(long position) {
    long word = (long) RunLengthCoder.LONGS.get(in, (int) (position >>> 3));
    return (int) (word >>> (position & 7) & mask);
  }

  /** The next number, which stays the next. */
  int peek() {
    reachRun();
    return packed ? numberAt(bit) : repeated;
  }

  /** How many of the next numbers are known to be the same: at least one. */
  int alike() {
    reachRun();
    return packed ? 1 : left;
  }

  /**
   * Passes the repetition levels of a row that is spelt as {@link SeriesWriter} spells it, a run of
   * one 0 and any run of 1s, and gives their number. It is 0, and nothing is passed, for any other
   * spelling and for the last row of some levels.
   */
  int skipRow(int levels) {
    reachRun();
    if (packed || left != 1 || repeated != 0 || width != 1) {
      return 0;
    }
    int next = (int) (long) RunLengthCoder.LONGS.get(in, at);
    boolean alone = (next & 0xFFFF) == ONE_ZERO;
    int length = alone ? 1 : 1 + (next >>> 1 & 0x3F);
    if (length >= levels || !(alone || (next & ~0x7E) == (ONE_ZERO << 16 | 1 << 8))) {
      return 0;
    }
    at += alone ? 2 : 4;
    return length;
  }

  void skip(int count) {
    for (int wanted = count; wanted > 0; ) {
      reachRun();
      int taken = Math.min(wanted, left);
      bit += (long) taken * width;
      left -= taken;
      wanted -= taken;
    }
  }

  /** Fills part of an array with what a dictionary has for the next numbers. */
  void read(int[] dictionary, int[] out, int from, int to) {
    for (int next = from; next < to; ) {
      reachRun();
      int end = next + Math.min(to - next, left);
      left -= end - next;
      if (packed) {
        unpack(dictionary, out, next, end);
      } else {
        Arrays.fill(out, next, end, dictionary[repeated]);
      }
      next = end;
    }
  }

  private void unpack(int[] dictionary, int[] out, int from, int to) {
    long position = bit;
    int i = from;
    if (width <= RunLengthCoder.WIDEST_OF_FOUR) {
      byte[] bytes = in;
      int bits = width;
      int low = (int) mask;
      for (; i < to - 3; i += 4, position += 4L * bits) {
        long word =
            (long) RunLengthCoder.LONGS.get(bytes, (int) (position >>> 3)) >>> (position & 7);
        out[i] = dictionary[(int) word & low];
        out[i + 1] = dictionary[(int) (word >>>= bits) & low];
        out[i + 2] = dictionary[(int) (word >>>= bits) & low];
        out[i + 3] = dictionary[(int) (word >>> bits) & low];
      }
    }
    for (; i < to; i++, position += width) {
      out[i] = dictionary[numberAt(position)];
    }
    bit = position;
  }
}
