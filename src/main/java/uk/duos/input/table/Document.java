package uk.duos.input.table;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import uk.duos.io.Location;

/**
 * A file, or one file inside an archive.
 *
 * @param name the file's name, with {@code !} before each entry of a zip
 * @param entries the way in: the name of a zip entry, or an empty text for a layer of gzip
 */
public record Document(String name, Location location, List<String> entries)
    implements Serializable {

  /** Entries with no UTF-8 mark may be in any code page; this one can decode them all. */
  static final java.nio.charset.Charset ENTRY_NAMES = StandardCharsets.ISO_8859_1;

  /** What the first bytes show a document to be. */
  public enum Format {
    TEXT,
    /** A zip archive or, once {@link Archives#unpack} has opened those, an xlsx workbook. */
    ZIP,
    XLS,
    GZIP,
    PARQUET,
    OTHER
  }

  /** A path that a library can open. Closing it deletes a temporary copy. */
  public record Spool(Path path, boolean temporary) implements Closeable {
    @Override
    public void close() throws IOException {
      if (temporary) {
        Files.deleteIfExists(path);
      }
    }
  }

  Document inside(String entry) {
    return new Document(
        entry.isEmpty() ? name : name + "!" + entry,
        location,
        Stream.concat(entries.stream(), Stream.of(entry)).toList());
  }

  /** The name without its folders and archives. */
  public String baseName() {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('!')) + 1);
  }

  public Format format() throws IOException {
    String head;
    try (InputStream in = open()) {
      head = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
    }
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      return Format.ZIP;
    } else if (head.startsWith("\037\213")) {
      return Format.GZIP;
    } else if (head.startsWith("\320\317\021\340")) {
      return Format.XLS;
    } else if (head.startsWith("PAR1")) {
      return Format.PARQUET;
    }
    return Stream.of("%PDF", "7z\274\257", "Rar!", "BZh9", "\211PNG", "\377\330\377", "\3757zXZ")
            .anyMatch(head::startsWith)
        ? Format.OTHER
        : Format.TEXT;
  }

  /** The document's bytes, unpacked. */
  public InputStream open() throws IOException {
    Optional<Path> local = location.localPath();
    boolean seek = local.isPresent() && !entries.isEmpty() && !entries.get(0).isEmpty();
    InputStream in = seek ? openEntry(local.get(), entries.get(0)) : location.open(0);
    try {
      for (String entry : entries.subList(seek ? 1 : 0, entries.size())) {
        in = entry.isEmpty() ? new GZIPInputStream(in, 1 << 16) : skipTo(in, entry);
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The document as a file on this machine. */
  public Spool spool() throws IOException {
    Optional<Path> local = location.localPath();
    if (entries.isEmpty() && local.isPresent()) {
      return new Spool(local.get(), false);
    }
    Spool spool = new Spool(Files.createTempFile("duos-", ".tmp"), true);
    try (InputStream in = open()) {
      Files.copy(in, spool.path(), StandardCopyOption.REPLACE_EXISTING);
      return spool;
    } catch (IOException e) {
      spool.close();
      throw e;
    }
  }

  private static InputStream openEntry(Path path, String name) throws IOException {
    ZipFile zip = new ZipFile(path.toFile(), ENTRY_NAMES);
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      zip.close();
      throw new FileNotFoundException("the archive has no " + name);
    }
    return new FilterInputStream(zip.getInputStream(entry)) {
      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  private static InputStream skipTo(InputStream in, String name) throws IOException {
    ZipInputStream zip = new ZipInputStream(new java.io.BufferedInputStream(in), ENTRY_NAMES);
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (entry.getName().equals(name)) {
        return zip;
      }
    }
    throw new FileNotFoundException("the archive has no " + name);
  }
}
