package uk.duos.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import uk.duos.io.InputFile;
import uk.duos.warehouse.InputKind;
import uk.duos.warehouse.LoadedFile;

/** Tells input files apart by their content. */
final class Fingerprints {
  private Fingerprints() {}

  /**
   * Describes files that are read as one input, before any row has been counted. The first names
   * it.
   */
  static LoadedFile of(InputKind kind, List<InputFile> files, String options) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] buffer = new byte[1 << 16];
      for (InputFile file : files) {
        try (InputStream in = file.location().open(0)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            digest.update(buffer, 0, read);
          }
        }
      }
      return new LoadedFile(
          kind,
          files.get(0).location().address(),
          HexFormat.of().formatHex(digest.digest()),
          options,
          0,
          0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
