package uk.duos.job.recharge;

import java.io.IOException;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.io.Location;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.report.charges.ChargeTotals;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.reuse.PricedProblem;
import uk.duos.warehouse.rule.MonthOwners;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordFiles;
import uk.duos.warehouse.table.RecordTable;

/**
 * Gives a task's sink the sums and problems of stored rows that nothing has touched, as pricing
 * would have.
 *
 * @param copied the months that are being stored again, whose rows the sink is also given
 */
record ReusedRows(
    Location warehouse, MonthOwners owners, TouchedMonths touched, Set<YearMonth> copied)
    implements Serializable {

  /** Some files of one table, for one task. */
  record Batch(String table, List<DataFile> files) implements Serializable {}

  void give(Batch batch, ReadingsPass.Sink sink) throws IOException {
    if (batch.table().equals(Tables.CHARGES.name())) {
      ChargeTotals totals = sink.sums(ChargeTotals.class, ChargeTotals::new);
      give(Tables.CHARGES, batch, ChargeLine::mpan, ChargeLine::month, totals::add, sink);
    } else if (batch.table().equals(Tables.USAGE.name())) {
      give(Tables.USAGE, batch, Usage::mpan, Usage::month, usage -> {}, sink);
    } else {
      give(
          Tables.PRICED_PROBLEMS,
          batch,
          PricedProblem::meter,
          PricedProblem::month,
          row -> sink.problem(row.problem()),
          sink);
    }
  }

  private <T extends Record> void give(
      RecordTable<T> table,
      Batch batch,
      Function<T, String> meterOf,
      Function<T, YearMonth> monthOf,
      Consumer<T> taker,
      ReadingsPass.Sink sink)
      throws IOException {
    Map<String, Boolean> wanted = new HashMap<>();
    for (DataFile file : batch.files()) {
      RecordFiles.scan(
          warehouse,
          table,
          file,
          MonthOwners.MONTH,
          (first, last) ->
              first.equals(last)
                  ? wanted.computeIfAbsent(first, month -> !owners.between(month, month).isEmpty())
                  : !owners.between(first, last).isEmpty(),
          stored -> {
            T row = stored.row();
            YearMonth month = monthOf.apply(row);
            if (owners.holds(stored.command(), month) && !touched.has(meterOf.apply(row), month)) {
              taker.accept(row);
              if (copied.contains(month)) {
                sink.add(table, row);
              }
            }
          });
    }
  }
}
