package uk.duos.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import uk.duos.input.cell.ByteScanner;

/** Finds line starts at which a file can be cut, and their numbers, eight bytes at a time. */
final class LineCounter {

  /** The start of a line. */
  record Cut(long offset, long line) {}

  private final List<Cut> cuts = new ArrayList<>();
  private final long spacing;
  private long nextCut;
  private long line = 1;
  private long lastReturn = -2;
  private boolean inQuotes;
  private boolean cellSpansLines;

  private LineCounter(long spacing) {
    this.spacing = spacing;
    this.nextCut = spacing;
  }

  /** Cuts about this far apart. They stop at the first quoted cell that may span lines. */
  static List<Cut> cuts(InputStream in, long spacing) throws IOException {
    LineCounter counter = new LineCounter(spacing);
    byte[] buffer = new byte[1 << 18];
    long base = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      counter.count(buffer, count, base);
      base += count;
      if (counter.cellSpansLines) {
        break;
      }
    }
    long size = base;
    return counter.cuts.stream().filter(cut -> cut.offset() < size).toList();
  }

  private void count(byte[] buffer, int count, long base) {
    int at = 0;
    for (; at + Long.BYTES <= count; at += Long.BYTES) {
      long word = ByteScanner.at(buffer, at);
      // The line ends are below a quote.
      long low = ByteScanner.mayBeBelow(word, '"' + 1);
      for (; low != 0; low &= low - 1) {
        int index = at + (Long.numberOfTrailingZeros(low) >> 3);
        see(buffer[index], base + index);
      }
    }
    for (; at < count; at++) {
      see(buffer[at], base + at);
    }
  }

  private void see(byte b, long offset) {
    if (b == '"') {
      inQuotes = !inQuotes;
    } else if (b == '\r') {
      cellSpansLines |= inQuotes;
      lastReturn = offset;
      line++;
    } else if (b == '\n') {
      cellSpansLines |= inQuotes;
      line += lastReturn == offset - 1 ? 0 : 1;
      if (offset + 1 >= nextCut && !cellSpansLines) {
        cuts.add(new Cut(offset + 1, line));
        nextCut = offset + 1 + spacing;
      }
    }
  }
}
