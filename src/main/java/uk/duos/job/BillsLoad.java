package uk.duos.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import uk.duos.core.compare.BilledColumn;
import uk.duos.core.compare.BilledLine;
import uk.duos.core.problem.Loaded;
import uk.duos.input.bills.BillOptions;
import uk.duos.input.bills.Bills;
import uk.duos.input.bills.BillsReader;
import uk.duos.io.InputFile;
import uk.duos.warehouse.BillTables;
import uk.duos.warehouse.Change;
import uk.duos.warehouse.InputKind;
import uk.duos.warehouse.Load;
import uk.duos.warehouse.LoadedFile;

/**
 * Loads a portfolio's bills. A file is known by its name, so that an edited one replaces its
 * earlier self whatever other files hold. Copies under other names are met when bills are
 * reconciled.
 */
final class BillsLoad {
  private BillsLoad() {}

  static void run(LoadJob job, Portfolio portfolio, Intake intake, Change change)
      throws IOException {
    BillOptions options = BillOptions.of(portfolio.settings());
    Map<String, Load> latest = intake.latest(InputKind.BILLED);
    Map<String, List<BilledLine>> lines = new HashMap<>();
    Map<String, List<BilledColumn>> columns = new HashMap<>();
    for (InputFile file : portfolio.files(InputKind.BILLED)) {
      LoadedFile fingerprint = Fingerprints.of(InputKind.BILLED, List.of(file), options.toString());
      Load last = latest.get(file.name());
      if (last != null && last.file().identity().equals(fingerprint.identity())) {
        intake.unchanged(InputKind.BILLED, last);
      } else {
        Bills bills = BillsReader.read(file, options);
        lines.put(
            file.name(),
            job.note(file.name(), fingerprint, new Loaded<>(bills.lines(), bills.problems())));
        columns.put(file.name(), bills.columns());
      }
    }
    change.addRows(BillTables.BILLED, lines);
    change.addRows(BillTables.COLUMNS, columns);
  }
}
