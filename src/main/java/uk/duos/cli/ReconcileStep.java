package uk.duos.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import uk.duos.job.Workspace;

/** Puts its report in a command's output. */
final class ReconcileStep {
  private ReconcileStep() {}

  /** Its options. */
  @Command
  static final class Options {}

  static void check(Settings settings) {}

  /** Its part of {@code run}. */
  static void run(Workspace workspace, Settings settings, Output output) throws IOException {}
}
