package uk.duos.job.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.problem.Problem;
import uk.duos.core.shape.Sums;
import uk.duos.warehouse.table.RecordTable;

/**
 * One scan of the readings, which hands each cluster's readings in each window to some work.
 *
 * @param what a few words for the progress bar
 * @param windows spans of days, usually months; the work is called once for each cluster in each,
 *     with or without readings
 * @param everyMeter whether meters that are in no cluster are handed over too, each as a cluster of
 *     its own
 * @param inputRows how many rows the work reads for each meter, besides its readings. No task is
 *     given too many.
 */
public record ReadingsPass(
    String what,
    List<Cluster> clusters,
    List<DateRange> windows,
    boolean everyMeter,
    Work work,
    Map<String, Long> inputRows) {

  public ReadingsPass(
      String what, List<Cluster> clusters, List<DateRange> windows, boolean everyMeter, Work work) {
    this(what, clusters, windows, everyMeter, work, Map.of());
  }

  /**
   * What is done with a cluster's readings. It runs on an executor, and everything that it captures
   * is broadcast.
   */
  @FunctionalInterface
  public interface Work extends Serializable {
    void process(Cluster cluster, DateRange window, Deliveries readings, Sink sink);

    /** The work for one task, once it has read whatever else its clusters need. */
    default Work forTask(List<Cluster> clusters) throws IOException {
      return this;
    }
  }

  /** Takes what work finds. */
  public interface Sink {
    /**
     * Adds a row to a table of results. Name the table by its constant in {@link Tables}: it cannot
     * be captured.
     */
    <T extends Record> void add(RecordTable<T> table, T row);

    void problem(Problem problem);

    /** Whether an MPAN's rows are kept. Work must leave the others out of its sums. */
    default boolean wants(String mpan) {
      return true;
    }

    /** This task's sums of one kind, for the work to add to. */
    <S extends Sums<S>> S sums(Class<S> kind, Supplier<S> empty);
  }

  /** A pass over some clusters, a month at a time. */
  public static ReadingsPass monthly(
      String what, List<Cluster> clusters, DateRange days, Work work) {
    return new ReadingsPass(
        what, clusters, days.months().stream().map(DateRange::of).toList(), false, work);
  }

  public ReadingsPass withEveryMeter() {
    return new ReadingsPass(what, clusters, windows, true, work, inputRows);
  }
}
