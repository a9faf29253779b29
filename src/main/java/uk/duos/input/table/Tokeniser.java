package uk.duos.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.function.Predicate;
import uk.duos.input.cell.ByteScanner;

/**
 * Cuts delimited text into rows and cells in place, with no copy and no object per cell. A quote
 * that is never closed is ordinary text, so it spoils one row and not the rest of the file.
 */
final class Tokeniser {
  private static final int MOST_LINES_IN_CELL = 20;
  private static final int UNCLOSED = -1;
  private static final int NEEDS_MORE = -2;

  private final InputStream in;
  private final byte separator;
  private final RawRow row = new RawRow();
  private byte[] buffer = new byte[1 << 16];
  private long bytesLeft;
  private int position;
  private int limit;
  private boolean ended;
  private long nextLine;
  private int linesInCells;
  private final BitSet escaped = new BitSet();

  Tokeniser(InputStream in, char separator, long firstLine, long length) {
    this.in = in;
    this.separator = (byte) separator;
    this.nextLine = firstLine;
    this.bytesLeft = length;
  }

  void scan(Predicate<RawRow> visitor) throws IOException {
    while (position < limit || !ended) {
      if (!cutPlainRow() && !cutRow()) {
        fill();
      } else if (!visitor.test(row)) {
        return;
      }
    }
  }

  /**
   * Cuts the next row if it has no quote. No branch depends on where a cell ends, since the
   * processor cannot predict that.
   */
  private boolean cutPlainRow() {
    byte[] bytes = buffer;
    int[] ends = row.ends;
    int between = separator;
    int stop = Math.min(limit, position + ends.length - 1);
    int cells = 0;
    int at = position;
    for (; at + Long.BYTES <= stop; at += Long.BYTES) {
      long word = ByteScanner.at(bytes, at);
      if (ByteScanner.mayBeBelow(word, '"' + 1) != 0 && endsPlainText(word)) {
        break;
      }
      long found = ByteScanner.equalTo(word, between);
      int count = Long.bitCount(found);
      markFour(ends, cells, at, found);
      if (count > 4) {
        markFour(ends, cells + 4, at, withoutFour(found));
      }
      cells += count;
    }
    for (; at < stop; at++) {
      int b = bytes[at] & 0xFF;
      if (b <= '"' && (b == '\n' || b == '\r' || b == '"')) {
        break;
      }
      ends[cells] = at;
      cells += ((b ^ between) - 1) >>> 31;
    }
    if (at >= stop || bytes[at] == '"') {
      return false;
    }
    ends[cells] = at;
    int[] starts = row.starts;
    starts[0] = position;
    for (int cell = 0; cell < cells; cell++) {
      starts[cell + 1] = ends[cell] + 1;
    }
    beginRow();
    row.size = cells + 1;
    return endRow(at);
  }

  private static boolean endsPlainText(long word) {
    return (ByteScanner.equalTo(word, '\n')
            | ByteScanner.equalTo(word, '\r')
            | ByteScanner.equalTo(word, '"'))
        != 0;
  }

  /**
   * Writes the places of a word's first four separators. Any that it lacks are written over later.
   */
  private static void markFour(int[] ends, int cell, int at, long found) {
    long left = found;
    ends[cell] = at + (Long.numberOfTrailingZeros(left) >>> 3);
    left &= left - 1;
    ends[cell + 1] = at + (Long.numberOfTrailingZeros(left) >>> 3);
    left &= left - 1;
    ends[cell + 2] = at + (Long.numberOfTrailingZeros(left) >>> 3);
    left &= left - 1;
    ends[cell + 3] = at + (Long.numberOfTrailingZeros(left) >>> 3);
  }

  private static long withoutFour(long found) {
    long left = found;
    for (int i = 0; i < 4; i++) {
      left &= left - 1;
    }
    return left;
  }

  private void beginRow() {
    row.size = 0;
    row.line = nextLine;
    linesInCells = 0;
    escaped.clear();
  }

  /** Cuts the next row, unless the buffer does not hold all of it. */
  private boolean cutRow() {
    byte[] bytes = buffer;
    int end = limit;
    byte between = separator;
    beginRow();
    int at = position;
    while (true) {
      int start = at;
      int after = at < end && (bytes[at] == '"' || bytes[at] == ' ') ? cutQuoted(at) : UNCLOSED;
      if (after == NEEDS_MORE) {
        return false;
      } else if (after == UNCLOSED) {
        for (; at < end; at++) {
          byte b = bytes[at];
          if (b == between || (b <= '\r' && (b == '\n' || b == '\r'))) {
            break;
          }
        }
        row.mark(start, at);
      } else {
        at = after;
      }
      if (at >= end || bytes[at] != between) {
        return endRow(at);
      }
      at++;
    }
  }

  private boolean endRow(int at) {
    if (!ended && (at >= limit || (at + 1 == limit && buffer[at] == '\r'))) {
      return false;
    }
    row.bytes = buffer;
    row.unended = at >= limit;
    position = at + (at + 1 < limit && buffer[at] == '\r' && buffer[at + 1] == '\n' ? 2 : 1);
    nextLine += 1 + linesInCells;
    for (int cell = escaped.nextSetBit(0); cell >= 0; cell = escaped.nextSetBit(cell + 1)) {
      undouble(cell);
    }
    if (separator == ' ') {
      joinRunsOfSpaces();
    }
    return true;
  }

  /** Drops the empty cells between spaces, but not one that is in quotes. */
  private void joinRunsOfSpaces() {
    int kept = 0;
    for (int cell = 0; cell < row.size; cell++) {
      int end = row.ends[cell];
      if (row.starts[cell] < end || (end < limit && buffer[end] == '"')) {
        row.starts[kept] = row.starts[cell];
        row.ends[kept++] = end;
      }
    }
    row.size = kept;
  }

  /** Marks a quoted cell and gives the position after it. */
  private int cutQuoted(int from) {
    int open = skipSpaces(from);
    if (open >= limit || buffer[open] != '"') {
      return UNCLOSED;
    }
    int lines = 0;
    boolean doubled = false;
    for (int at = open + 1; at < limit && lines <= MOST_LINES_IN_CELL; at++) {
      if (buffer[at] == '\r' || (buffer[at] == '\n' && buffer[at - 1] != '\r')) {
        lines++;
      } else if (buffer[at] == '"' && at + 1 < limit && buffer[at + 1] == '"') {
        doubled = true;
        at++;
      } else if (buffer[at] == '"') {
        int after = skipSpaces(at + 1);
        if (after < limit && !endsCell(buffer[after])) {
          return UNCLOSED;
        }
        escaped.set(row.size, doubled);
        row.mark(open + 1, at);
        linesInCells += lines;
        return after;
      }
    }
    return ended || lines > MOST_LINES_IN_CELL ? UNCLOSED : NEEDS_MORE;
  }

  private boolean endsCell(byte b) {
    return b == separator || b == '\n' || b == '\r';
  }

  private int skipSpaces(int from) {
    int at = from;
    while (separator != ' ' && at < limit && buffer[at] == ' ') {
      at++;
    }
    return at;
  }

  private void undouble(int cell) {
    int to = row.starts[cell];
    for (int from = to; from < row.ends[cell]; from += buffer[from] == '"' ? 2 : 1) {
      buffer[to++] = buffer[from];
    }
    row.ends[cell] = to;
  }

  private void fill() throws IOException {
    int kept = limit - position;
    if (kept >= Limits.LINE_BYTES) {
      throw row.tooLong();
    }
    byte[] next = kept == buffer.length ? new byte[2 * kept] : buffer;
    System.arraycopy(buffer, position, next, 0, kept);
    buffer = next;
    int wanted = (int) Math.min(buffer.length - kept, bytesLeft);
    int count = in.readNBytes(buffer, kept, wanted);
    bytesLeft -= count;
    ended = count < wanted || bytesLeft == 0;
    position = 0;
    limit = kept + count;
  }
}
