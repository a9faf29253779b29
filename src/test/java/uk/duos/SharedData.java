package uk.duos;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Real published files, which are not the project's to ship. Tests that need them say when they are
 * skipped.
 */
public final class SharedData {
  private static final Path ROOT = Path.of(System.getProperty("duos.shared", "../shared"));

  private SharedData() {}

  /** A path among the real files. The calling test is skipped if they are not there. */
  public static Path path(String relative) {
    Path path = ROOT.resolve(relative);
    if (!Files.exists(path)) {
      System.err.println("Skipped: the real data at " + path + " is not here");
    }
    assumeTrue(Files.exists(path), () -> "the real data at " + path + " is not here");
    return path;
  }
}
