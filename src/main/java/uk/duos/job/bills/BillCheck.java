package uk.duos.job.bills;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.compare.BillVerdict;
import uk.duos.core.compare.BilledLine;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.Reconciler;
import uk.duos.core.compare.ResentInvoices;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.meter.Receipt;
import uk.duos.core.problem.Loaded;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.report.bills.ReconciledRows;
import uk.duos.report.bills.ReconciliationTotals;
import uk.duos.warehouse.BillTables;

/**
 * The work of a reconciliation. Each task reads the lines of its own clusters.
 *
 * @param lines those that this task has read, by MPAN and load
 */
public record BillCheck(
    Reconciler reconciler, StoredBills bills, Map<String, Map<Receipt, List<BilledLine>>> lines)
    implements ReadingsPass.Work {

  public BillCheck(Reconciler reconciler, StoredBills bills) {
    this(reconciler, bills, Map.of());
  }

  @Override
  public ReadingsPass.Work forTask(List<Cluster> clusters) throws IOException {
    return new BillCheck(
        reconciler,
        bills,
        bills.read(clusters.stream().flatMap(cluster -> cluster.meters().stream()).toList()));
  }

  @Override
  public void process(
      Cluster cluster, DateRange window, Deliveries readings, ReadingsPass.Sink sink) {
    ResentInvoices.Overlaps overlaps =
        sink.sums(ResentInvoices.Overlaps.class, ResentInvoices.Overlaps::new);
    Map<String, List<BilledLine>> counted = new HashMap<>();
    for (String meter : cluster.meters()) {
      counted.put(
          meter,
          ResentInvoices.ofVersions(
              lines.getOrDefault(meter, Map.of()), bills.counted(), overlaps));
    }
    Loaded<BillVerdict> found = reconciler.reconcile(cluster, counted, readings);
    List<Reconciled> rows =
        found.rows().stream()
            .map(ReconciledRows::of)
            .filter(row -> sink.wants(row.mpan()))
            .toList();
    rows.forEach(row -> sink.add(BillTables.RECONCILIATION, row));
    sink.sums(ReconciliationTotals.class, ReconciliationTotals::new).add(rows);
    found.problems().forEach(sink::problem);
  }
}
