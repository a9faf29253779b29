package uk.duos.job;

import com.google.common.collect.Iterables;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.SortedRows;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.report.charges.ChargeTotals;
import uk.duos.report.charges.ChargedLines;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.table.ResultRows;

/**
 * The charges of the part month that {@code --to} ends in. They are reported with the whole months,
 * and never stored.
 */
final class Accrual {
  private Accrual() {}

  /** The whole months' charges with those of the part month, if there is one. */
  static Charges addTo(Charges whole, JobContext context) {
    ReferenceData reference = context.reference();
    DateRange days = reference.settings().partMonth();
    if (days == null) {
      return whole;
    }
    PassResults part =
        context.run(
            ReadingsPass.monthly(
                    "Accruing",
                    reference.clusters(),
                    days,
                    ChargeJob.work(reference.scenario().until(days.to())))
                .withEveryMeter());
    ChargeTotals totals = part.sums(ChargeTotals.class, new ChargeTotals());
    context.output().total("accrued", totals.total());
    totals.addAll(whole.summed().totals());
    return new Charges(
        context.days(),
        new ChargedLines(
            merged(whole.lines(), part.use(Tables.CHARGES), ChargeLine.ORDER, context),
            totals,
            mpans ->
                Stream.of(whole.summed().ofSites().apply(mpans), part.rowsOf(Tables.CHARGES, mpans))
                    .flatMap(List::stream)
                    .sorted(ChargeLine.ORDER)
                    .toList()),
        merged(whole.usage(), part.use(Tables.USAGE), Usage.ORDER, context),
        Problems.join(
            List.of(
                whole.months().isEmpty() ? List.<Problem>of() : whole.problems(),
                context.bearing(reference.problems(context.days())),
                part.problems())),
        whole.touched());
  }

  /** Two streams of rows in one order. Rows that are in files are still known to be. */
  static <T> Iterable<T> merged(
      Iterable<T> whole, Iterable<T> part, Comparator<T> order, JobContext context) {
    if (Iterables.isEmpty(whole)) {
      return part;
    }
    Iterable<T> rows = () -> SortedRows.merge(List.of(whole.iterator(), part.iterator()), order);
    Map<YearMonth, String> owners = new HashMap<>();
    DateRange days = context.reference().settings().partMonth();
    if (whole instanceof ResultRows<T> reused && !reused.owners().isEmpty() && days != null) {
      owners.putAll(reused.owners());
      owners.put(YearMonth.from(days.from()), context.transaction().id());
    }
    return part instanceof ResultRows<T> later
        ? new ResultRows<>(
            rows,
            whole instanceof ResultRows<T> earlier
                ? Stream.concat(earlier.files().stream(), later.files().stream()).toList()
                : List.of(),
            false,
            owners)
        : rows;
  }
}
