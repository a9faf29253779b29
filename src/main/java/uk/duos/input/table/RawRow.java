package uk.duos.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import uk.duos.input.cell.ByteScanner;
import uk.duos.input.cell.Texts;

/**
 * The cells of one row as bytes, so that a hot loop can read them without making objects. A {@link
 * Grid} fills the same instance again for each row.
 */
public final class RawRow {
  byte[] bytes = new byte[256];
  int[] starts = new int[2048];
  int[] ends = new int[2048];
  int size;
  long line;
  boolean unended;

  private final BitSet numbers = new BitSet();

  /** The line of the file, or the row of the sheet, counted from 1. */
  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  /** Whether this is a file's last line and has no line end, as happens when a file is cut. */
  public boolean isUnended() {
    return unended;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Where a cell starts in {@link #bytes}. A cell past the row's end is empty. */
  public int start(int cell) {
    return cell < size ? starts[cell] : 0;
  }

  public int end(int cell) {
    return cell < size ? ends[cell] : 0;
  }

  /** Whether the file holds this cell as a number, so that its point is a decimal point. */
  public boolean isNumber(int cell) {
    return numbers.get(cell);
  }

  /** Whether a cell holds exactly these bytes. */
  public boolean holds(int cell, byte[] text) {
    return end(cell) - start(cell) == text.length
        && ByteScanner.startsWith(bytes, start(cell), text);
  }

  public byte[] copy(int cell) {
    return Arrays.copyOfRange(bytes, start(cell), end(cell));
  }

  /** A cell's text, trimmed. Bytes that are not UTF-8 are taken as Windows would write them. */
  public String text(int cell) {
    int start = start(cell);
    int length = end(cell) - start;
    if (length == 0) {
      return "";
    }
    String text = new String(bytes, start, length, UTF_8);
    if (text.indexOf('\uFFFD') >= 0
        && !Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(bytes, start, start + length))) {
      text = new String(bytes, start, length, Charset.forName("windows-1252"));
    }
    return Texts.tidy(text);
  }

  /** The text of every cell up to the last that is not blank. */
  public List<String> texts() {
    List<String> texts = new ArrayList<>(size);
    for (int cell = 0; cell < size; cell++) {
      texts.add(text(cell));
    }
    while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
      texts.remove(texts.size() - 1);
    }
    return texts;
  }

  /** Starts a row that is built cell by cell. */
  public void begin(long number) {
    line = number;
    size = 0;
    numbers.clear();
  }

  /** Starts a row that stands for a line which has gone by. */
  public void begin(long number, boolean lacksLineEnd) {
    begin(number);
    unended = lacksLineEnd;
  }

  /** Starts a row that stands for another. */
  public void beginAs(RawRow other) {
    begin(other.line, other.unended);
  }

  /** Adds a cell to a row that was begun with {@link #begin}. */
  public void add(String text, boolean number) {
    byte[] encoded = text.getBytes(UTF_8);
    int start = size == 0 ? 0 : ends[size - 1];
    if (start + encoded.length > bytes.length) {
      if (start + encoded.length > Limits.LINE_BYTES) {
        throw tooLong();
      }
      bytes = Arrays.copyOf(bytes, 2 * (start + encoded.length));
    }
    System.arraycopy(encoded, 0, bytes, start, encoded.length);
    numbers.set(size, number);
    mark(start, start + encoded.length);
  }

  void mark(int start, int end) {
    if (size == starts.length) {
      grow();
    }
    starts[size] = start;
    ends[size++] = end;
  }

  private void grow() {
    if (size >= Limits.COLUMNS) {
      throw Limits.exceeded(
          "Line " + line + " of the file has more than " + Limits.COLUMNS + " columns",
          "Check that it is a table.");
    }
    starts = Arrays.copyOf(starts, 2 * size);
    ends = Arrays.copyOf(ends, 2 * size);
  }

  Refusal tooLong() {
    return Limits.exceeded(
        "Line " + line + " of the file is longer than " + (Limits.LINE_BYTES >> 20) + " MB",
        "Check that it is a table, with a line for each row.");
  }
}
