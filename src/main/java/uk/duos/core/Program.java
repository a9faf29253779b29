package uk.duos.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Facts about this build of the program. */
public final class Program {
  private Program() {}

  /**
   * A digest of the program's classes and resources, and of the Java that runs them. Two builds
   * that share a version number differ in it.
   */
  public static String build() {
    return Build.DIGEST;
  }

  private static final class Build {
    static final String DIGEST = Runtime.version() + " " + ofCode();

    /** A program that cannot read its own code is like no other. */
    private static String ofCode() {
      try {
        CodeSource source = Program.class.getProtectionDomain().getCodeSource();
        Path code = Path.of(source.getLocation().toURI());
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        if (Files.isDirectory(code)) {
          try (Stream<Path> files = Files.walk(code)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
              digest.update(code.relativize(file).toString().getBytes(UTF_8));
              digest.update(Files.readAllBytes(file));
            }
          }
        } else {
          // A jar lists a checksum for each entry, so none has to be read.
          try (ZipFile jar = new ZipFile(code.toFile())) {
            for (ZipEntry entry : jar.stream().toList()) {
              digest.update(
                  (entry.getName() + " " + entry.getSize() + " " + entry.getCrc() + "\n")
                      .getBytes(UTF_8));
            }
          }
        }
        return HexFormat.of().formatHex(digest.digest());
      } catch (IOException | URISyntaxException | NoSuchAlgorithmException | RuntimeException e) {
        return UUID.randomUUID().toString();
      }
    }
  }

  /** The version in the jar's manifest. */
  public static String version() {
    return Objects.requireNonNullElse(
        Program.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
