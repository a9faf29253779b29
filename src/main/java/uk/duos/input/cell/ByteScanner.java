package uk.duos.input.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Lets a hot loop look at eight bytes of text at once. */
public final class ByteScanner {
  /** A one in every byte, to be multiplied by a byte's value. */
  public static final long EACH_BYTE = 0x0101010101010101L;

  private static final long LOW_BITS = EACH_BYTE * 0x7F;

  private static final VarHandle VIEW =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ByteScanner() {}

  /** The eight bytes from a position, the first of them lowest. */
  public static long at(byte[] bytes, int position) {
    return (long) VIEW.get(bytes, position);
  }

  /** The top bit of each byte that is this one. */
  public static long equalTo(long word, int wanted) {
    long differences = word ^ (EACH_BYTE * wanted);
    return ~(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS);
  }

  /** The top bit of each byte that is below an ASCII character, and perhaps of some after those. */
  public static long mayBeBelow(long word, int character) {
    return (word - EACH_BYTE * character) & ~word & ~LOW_BITS;
  }

  /**
   * Whether some text stands at a position, which must leave room for it. On cells as short as a
   * date or an MPAN, this is quicker than the library's comparison.
   */
  public static boolean startsWith(byte[] bytes, int position, byte[] text) {
    int last = text.length - Long.BYTES;
    if (last < 0) {
      int differences = 0;
      for (int i = 0; i < text.length; i++) {
        differences |= bytes[position + i] ^ text[i];
      }
      return differences == 0;
    }
    long differences =
        (at(bytes, position) ^ at(text, 0)) | (at(bytes, position + last) ^ at(text, last));
    for (int i = Long.BYTES; i < last; i += Long.BYTES) {
      differences |= at(bytes, position + i) ^ at(text, i);
    }
    return differences == 0;
  }
}
