package uk.duos.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/**
 * How a text file's bytes become UTF-8, or the Windows code page that {@link RawRow} also takes.
 */
public enum Encoding {
  BYTES("UTF-8 or Windows text"),
  UTF_16("UTF-16"),
  /** UTF-16 that has lost its byte order mark, and perhaps its alignment. */
  PADDED("UTF-16 with no sound byte order mark");

  private final String description;

  Encoding(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }

  static Encoding of(byte[] head) {
    String start = new String(head, 0, Math.min(2, head.length), StandardCharsets.ISO_8859_1);
    if (start.equals("\377\376") || start.equals("\376\377")) {
      return UTF_16;
    }
    long zeros = IntStream.range(0, head.length).filter(i -> head[i] == 0).count();
    return zeros * 4 > head.length ? PADDED : BYTES;
  }

  /** The text, without any byte order mark or what a faulty conversion made of one. */
  InputStream decode(InputStream raw) throws IOException {
    InputStream in =
        new BufferedInputStream(
            switch (this) {
              case BYTES -> raw;
              case UTF_16 -> new Recoded(raw, StandardCharsets.UTF_16);
              case PADDED -> new Unpadded(raw);
            });
    while (true) {
      in.mark(3);
      String start = new String(in.readNBytes(3), UTF_8);
      if (!start.equals("\uFEFF") && !(this == PADDED && start.equals("\uFFFD"))) {
        in.reset();
        return in;
      }
    }
  }

  /** Drops every zero byte. */
  private static final class Unpadded extends FilterInputStream {
    Unpadded(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int kept = 0;
      while (kept == 0) {
        int count = in.read(into, offset, length);
        if (count <= 0) {
          return count;
        }
        for (int i = offset; i < offset + count; i++) {
          if (into[i] != 0) {
            into[offset + kept++] = into[i];
          }
        }
      }
      return kept;
    }
  }

  /** Gives another character set's text as UTF-8. */
  private static final class Recoded extends FilterInputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];
    private InputStream ready = InputStream.nullInputStream();

    Recoded(InputStream in, Charset charset) {
      super(in);
      reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (ready.available() == 0) {
        int count = reader.read(chars);
        if (count < 0) {
          return -1;
        }
        ready = new java.io.ByteArrayInputStream(new String(chars, 0, count).getBytes(UTF_8));
      }
      return ready.read(into, offset, length);
    }
  }
}
