package uk.duos.job;

import java.io.IOException;

/** Loads a portfolio's claims. */
final class ClaimsLoad {
  private ClaimsLoad() {}

  static void run(LoadJob job, Portfolio portfolio, Intake intake, uk.duos.warehouse.Change change)
      throws IOException {}
}
