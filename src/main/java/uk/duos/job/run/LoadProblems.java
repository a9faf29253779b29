package uk.duos.job.run;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Problem;
import uk.duos.job.spark.WorkingRows;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.Load;

/** The problems that were met in loading the files that a job rests on. */
final class LoadProblems {
  private LoadProblems() {}

  /**
   * Those of the files given or, if none were, of the latest load of each file that bears on the
   * months.
   */
  static List<Problem> of(JobContext context, Set<InputKind> parts, List<Load> inputs)
      throws IOException {
    WarehouseSnapshot snapshot = context.snapshot();
    List<Load> given = inputs.stream().filter(load -> parts.contains(load.file().kind())).toList();
    WorkingRows<Problem> met = WorkingRows.forProblems(context.transaction());
    snapshot.scanProblems(given, (load, problem) -> met.add(problem));
    for (InputKind kind : given.isEmpty() ? parts : Set.<InputKind>of()) {
      snapshot.scanProblems(
          snapshot.currentLoads(kind),
          (load, problem) -> {
            if (kind != InputKind.READINGS || bearsOn(problem, context.days())) {
              met.add(problem);
            }
          });
    }
    return WorkingRows.problems(met);
  }

  private static boolean bearsOn(Problem problem, Optional<DateRange> months) {
    return problem.from() == null
        || problem.to() == null
        || months.isEmpty()
        || months.get().overlaps(new DateRange(problem.from(), problem.to()));
  }
}
