package uk.duos.job;

import java.util.List;
import java.util.Optional;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.Problem;
import uk.duos.job.recharge.TouchedMonths;
import uk.duos.report.charges.ChargedLines;

/**
 * The charges of some months. The rows come by MPAN and date, and may be streamed from storage.
 *
 * @param months empty if there was nothing to charge
 * @param touched what was priced, if the rest is as earlier runs stored it
 */
public record Charges(
    Optional<DateRange> months,
    ChargedLines summed,
    Iterable<Usage> usage,
    List<Problem> problems,
    Optional<TouchedMonths> touched) {

  public Iterable<ChargeLine> lines() {
    return summed.all();
  }
}
