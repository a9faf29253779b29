package uk.duos.warehouse.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;

/**
 * Parquet's hybrid of repeated and bit-packed runs, an array at a time. Parquet's own coder takes a
 * value at a time, which makes a large charge about half as slow again.
 */
final class RunLengthCoder {
  /** Numbers are read and written eight bytes at a time, so buffers need this much to spare. */
  static final int PADDING = Long.BYTES;

  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  static final int GROUP = 8;

  /** Four numbers of up to this many bits lie within eight bytes, wherever they start. */
  static final int WIDEST_OF_FOUR = 14;

  private static final int MOST_PACKED = 63 * GROUP;
  private static final int SHORTEST_REPEAT = 16;

  private final int width;
  private byte[] bytes = new byte[1 << 12];
  private int size;

  /** Starts to encode numbers of this many bits. */
  RunLengthCoder(int width) {
    this.width = width;
  }

  /** Adds one number, repeated. */
  void repeat(int value, int count) {
    if (count > 0) {
      header(count << 1, Integer.BYTES);
      LONGS.set(bytes, size, (long) value);
      size += (width + 7) / 8;
    }
  }

  /** Adds the start of an array. Nothing can be added after it. */
  void finishWith(int[] values, int count) {
    int start = 0;
    for (int at = 0; at < count; ) {
      int end = at + 1;
      while (end < count && values[end] == values[at]) {
        end++;
      }
      if (end - at >= SHORTEST_REPEAT) {
        pack(values, start, at);
        repeat(values[at], end - at);
        start = end;
        at = end;
      } else {
        at += GROUP;
      }
    }
    pack(values, start, count);
  }

  private void pack(int[] values, int from, int to) {
    for (int start = from; start < to; start += MOST_PACKED) {
      int end = Math.min(to, start + MOST_PACKED);
      int groups = (end - start + GROUP - 1) / GROUP;
      header(groups << 1 | 1, groups * width);
      int at = size;
      long word = 0;
      int bits = 0;
      for (int i = start; i < end; ) {
        if (width <= WIDEST_OF_FOUR && i < end - 3) {
          long four =
              (((((long) values[i + 3] << width) | values[i + 2]) << width | values[i + 1])
                      << width)
                  | values[i];
          word |= four << bits;
          bits += 4 * width;
          i += 4;
        } else {
          word |= (long) values[i++] << bits;
          bits += width;
        }
        LONGS.set(bytes, at, word);
        at += bits >>> 3;
        word >>>= bits & ~7;
        bits &= 7;
      }
      size += groups * width;
    }
  }

  private void header(int header, int following) {
    int needed = size + 5 + following + PADDING;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * needed);
    }
    int left = header;
    for (; left >= 0x80; left >>>= 7) {
      bytes[size++] = (byte) (left | 0x80);
    }
    bytes[size++] = (byte) left;
  }

  /** The runs as a page has its levels. */
  BytesInput withLength() {
    return BytesInput.concat(BytesInput.fromInt(size), BytesInput.from(bytes, 0, size));
  }

  /** The bits that a place in a dictionary takes. */
  static int widthFor(int entries) {
    return Math.max(1, BytesUtils.getWidthFromMaxInt(Math.max(0, entries - 1)));
  }

  /**
   * The first of some places in a dictionary, as a page has them. Those of one entry are not read.
   */
  static BytesInput ofIds(int[] ids, int count, int entries) {
    RunLengthCoder runs = new RunLengthCoder(widthFor(entries));
    if (entries == 1) {
      runs.repeat(0, count);
    } else {
      runs.finishWith(ids, count);
    }
    return BytesInput.concat(
        BytesInput.from(new byte[] {(byte) runs.width}), BytesInput.from(runs.bytes, 0, runs.size));
  }
}
