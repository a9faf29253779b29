package uk.duos.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import uk.duos.api.request.ChargeRequest;
import uk.duos.cli.base.FolderReportCommand;

/** Charges what is loaded. */
@Command(
    name = "charge",
    description = "Charge what is loaded.",
    footer = {
      "",
      "Examples:",
      "  duos charge my-sites --from 2025-06 --to 2025-06",
      "  duos charge --warehouse hdfs://namenode/duos --out june",
      "  duos charge my-sites --as-of 3"
    })
final class ChargeCommand extends FolderReportCommand {

  @Option(names = "--all", description = "Price everything, not only what has changed.")
  boolean all;

  @Override
  public Integer call() {
    return print(duos().charge(request(ChargeRequest.create(), folder).withReports()));
  }
}
