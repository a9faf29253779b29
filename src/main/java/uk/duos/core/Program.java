package uk.duos.core;

import java.util.Objects;

/** Facts about this build of the program. */
public final class Program {
  private Program() {}

  /** The version in the jar's manifest. */
  public static String version() {
    return Objects.requireNonNullElse(
        Program.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
