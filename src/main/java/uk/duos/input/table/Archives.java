package uk.duos.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import uk.duos.io.InputFile;

/** Opens zips and gzips, and checks that each is whole and within the limits. */
public final class Archives {
  private final List<Document> documents = new ArrayList<>();
  private final byte[] scratch = new byte[1 << 16];
  private long bytesLeft;
  private int entriesLeft = Limits.ARCHIVE_ENTRIES;

  private Archives(long packedBytes) {
    bytesLeft = Math.max(Limits.UNPACKED_BYTES, packedBytes * Limits.EXPANSION);
  }

  /** The documents in a file, in order of name: the file itself, unless it is an archive. */
  public static List<Document> unpack(InputFile file) throws IOException {
    Archives archives = new Archives(file.location().size());
    archives.add(new Document(file.name(), file.location(), List.of()));
    return archives.documents;
  }

  private void add(Document document) throws IOException {
    switch (document.format()) {
      case GZIP -> {
        Document inner = enter(document, "");
        try (InputStream in = inner.open()) {
          drain(in);
        }
        add(inner);
      }
      case ZIP -> addZip(document);
      default -> documents.add(document);
    }
  }

  private void addZip(Document document) throws IOException {
    try (Document.Spool spool = document.spool();
        ZipFile zip = new ZipFile(spool.path().toFile(), Document.ENTRY_NAMES)) {
      if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("content.xml") != null) {
        documents.add(document);
        return;
      }
      entriesLeft -= zip.size();
      if (entriesLeft < 0) {
        throw Limits.exceeded(
            "The archive holds more than " + Limits.ARCHIVE_ENTRIES + " files", "Unpack it first.");
      }
      for (ZipEntry entry : wanted(zip)) {
        Document inner = enter(document, entry.getName());
        try (InputStream in = zip.getInputStream(entry)) {
          if (drain(in) != entry.getCrc()) {
            throw new IOException(entry.getName() + " is damaged");
          }
        }
        add(inner);
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("the name of an entry is damaged", e);
    }
  }

  private static List<? extends ZipEntry> wanted(ZipFile zip) throws IOException {
    List<? extends ZipEntry> entries =
        zip.stream()
            .filter(entry -> !entry.isDirectory() && !entry.getName().isEmpty())
            .filter(entry -> Arrays.stream(entry.getName().split("/")).noneMatch(Archives::hidden))
            .sorted(Comparator.comparing(ZipEntry::getName))
            .toList();
    if (entries.stream().map(ZipEntry::getName).distinct().count() < entries.size()) {
      throw new IOException("two entries of the archive have one name");
    }
    return entries;
  }

  private static boolean hidden(String part) {
    return !part.equals(".") && !part.equals("..") && InputFile.isClutter(part);
  }

  private static Document enter(Document document, String entry) {
    if (document.entries().size() >= Limits.ARCHIVE_DEPTH) {
      throw Limits.exceeded(
          "The file has archives more than " + Limits.ARCHIVE_DEPTH + " deep", "Unpack it first.");
    }
    return document.inside(entry);
  }

  /** Reads to the end, so that damage shows before any row is used, and gives the checksum. */
  private long drain(InputStream in) throws IOException {
    CRC32 crc = new CRC32();
    for (int count = in.read(scratch); count >= 0; count = in.read(scratch)) {
      crc.update(scratch, 0, count);
      bytesLeft -= count;
      if (bytesLeft < 0) {
        throw Limits.exceeded(
            "The archive unpacks to more than " + Limits.EXPANSION + " times its size",
            "If it is sound, unpack it first.");
      }
    }
    return crc.getValue();
  }
}
