package uk.duos.cli;

import java.util.List;
import java.util.Map;
import uk.duos.core.charge.ChargeLine;
import uk.duos.core.charge.Usage;
import uk.duos.job.Basis;
import uk.duos.job.ChargeJob;
import uk.duos.job.Charges;
import uk.duos.job.Workspace;
import uk.duos.report.charges.ChargesChapter;
import uk.duos.report.charges.ReadinessChapter;
import uk.duos.report.charges.Total;

/** Puts charges in a command's output. */
final class ChargeStep {
  private ChargeStep() {}

  /** Charges the warehouse, and stores the results. */
  static void run(Workspace workspace, Output output) {
    report(ChargeJob.run(workspace, true), workspace.basis(), List.of(), output);
  }

  /**
   * Reports charges.
   *
   * @param others charges that belong to no site
   */
  static void report(Charges charges, Basis basis, List<Total> others, Output output) {
    Map<String, String> names = basis.register().names();
    output.problems(charges.problems());
    output.csv("charges.csv", ChargeLine.class, charges.lines());
    output.csv("usage.csv", Usage.class, charges.usage());
    output.chapter(
        ChargesChapter.of(
            charges.lines(),
            charges.usage(),
            names,
            others,
            charges.months().map(basis::facts).orElse(List.of())));
    output.lastChapter(ReadinessChapter.of(charges.usage(), names));
  }
}
