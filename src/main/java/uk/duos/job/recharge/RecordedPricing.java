package uk.duos.job.recharge;

import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.Sums;
import uk.duos.job.spark.ForwardingSink;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.reuse.PricedProblem;

/** Prices as some other work does. It also keeps each month's problems, and counts what it did. */
record RecordedPricing(ReadingsPass.Work work) implements ReadingsPass.Work {

  /** How much was priced. */
  static final class Effort implements Sums<Effort> {
    private static final long serialVersionUID = 1;

    long clusterMonths;
    long meterDays;

    @Override
    public void addAll(Effort other) {
      clusterMonths += other.clusterMonths;
      meterDays += other.meterDays;
    }
  }

  private record Listener(ReadingsPass.Sink sink, List<Problem> heard) implements ForwardingSink {
    @Override
    public void problem(Problem problem) {
      heard.add(problem);
    }
  }

  @Override
  public ReadingsPass.Work forTask(List<Cluster> clusters) throws IOException {
    return new RecordedPricing(work.forTask(clusters));
  }

  @Override
  public void process(
      Cluster cluster, DateRange window, Deliveries readings, ReadingsPass.Sink sink) {
    Effort effort = sink.sums(Effort.class, Effort::new);
    effort.clusterMonths++;
    for (String meter : cluster.meters()) {
      effort.meterDays += readings.dates(meter).size();
    }
    List<Problem> problems = new ArrayList<>(0);
    work.process(cluster, window, readings, new Listener(sink, problems));
    for (Problem problem : problems.size() > 1 ? Problems.condense(problems) : problems) {
      sink.problem(problem);
      // One that is about no single meter must last while any of them is left unpriced.
      String mpan = problem.mpan();
      for (String meter :
          mpan != null && cluster.meters().contains(mpan) ? List.of(mpan) : cluster.meters()) {
        sink.add(
            Tables.PRICED_PROBLEMS,
            PricedProblem.of(meter, YearMonth.from(window.from()), problem));
      }
    }
  }
}
