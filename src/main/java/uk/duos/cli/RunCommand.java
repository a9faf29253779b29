package uk.duos.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import uk.duos.api.request.RunRequest;
import uk.duos.cli.base.Flags;
import uk.duos.cli.base.MirrorFlag;
import uk.duos.cli.base.ReportCommand;
import uk.duos.cli.base.ReportFlags;

/** The main job. */
@Command(
    name = "run",
    description =
        "Load a portfolio folder, charge it, and write every report that its files allow.",
    footer = {
      "",
      "Examples:",
      "  duos run data-samples/portfolio",
      "  duos run my-sites --from 2025-04 --to 2026-03 --out ~/reports",
      "  duos run --tariffs 2025.xlsx --sites sites.csv --readings hh.csv --time-basis utc",
      "  duos run my-sites --as-of 3"
    })
final class RunCommand extends ReportCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "The portfolio: tariffs/, sites.csv, readings/ and the rest.")
  @Nullable String folder;

  @Mixin Flags.Inputs inputs;
  @Mixin MirrorFlag mirror;
  @Mixin ReportFlags.Totalling totalling;
  @Mixin ReportFlags.Reconciling reconcile;
  @Mixin ReportFlags.Backdating backdate;
  @Mixin ReportFlags.Auditing audit;
  @Mixin ReportFlags.Comparing impact;
  @Mixin ReportFlags.AgainstBudget against;

  @Option(names = "--all", description = "Price everything, not only what has changed.")
  boolean all;

  @Option(names = "--no-audit", description = "Skip the audit.")
  boolean noAudit;

  @Option(
      names = "--publish-to",
      paramLabel = "URI",
      description = "Then publish plain Delta tables there.")
  @Nullable String publishTo;

  @Override
  public Integer call() {
    return print(duos().run(request(RunRequest.create(), folder).withReports()));
  }
}
