package uk.duos.job;

import java.io.IOException;

/** Loads a portfolio's bills. */
final class BillsLoad {
  private BillsLoad() {}

  static void run(LoadJob job, Portfolio portfolio, Intake intake, uk.duos.warehouse.Change change)
      throws IOException {}
}
