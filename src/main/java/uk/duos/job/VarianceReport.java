package uk.duos.job;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import uk.duos.core.budget.BudgetLine;
import uk.duos.core.budget.Variance;
import uk.duos.core.budget.Variances;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.UsageException;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.RunOutput;
import uk.duos.job.spark.WorkingRows;
import uk.duos.report.budget.VarianceChapter;
import uk.duos.settings.Options;
import uk.duos.warehouse.BudgetTables;
import uk.duos.warehouse.BudgetTables.SavedBudget;
import uk.duos.warehouse.table.RecordTable;

/** Sets the months being charged against the saved budgets of their years. */
public final class VarianceReport {
  private static final RecordTable<Variance> VARIANCES =
      RecordTable.working("variances", Variance.class, Variance.ORDER);

  private VarianceReport() {}

  /** Reports on a run's own charges. */
  static void afterCharges(JobContext context, Charges charges) throws IOException {
    report(context, null, List.of(), () -> charges);
  }

  /**
   * Charges the months, if any has a budget, and reports on them.
   *
   * @param fresh the budget that this run saves, if it saves one
   */
  public static void afterBudget(
      JobContext context, @Nullable SavedBudget fresh, Iterable<BudgetLine> lines)
      throws IOException {
    report(context, fresh, lines, () -> ChargeJob.charge(context, false));
  }

  private static void report(
      JobContext context,
      @Nullable SavedBudget fresh,
      Iterable<BudgetLine> freshLines,
      Supplier<Charges> charging)
      throws IOException {
    List<SavedBudget> wanted = wanted(context, fresh);
    if (wanted.isEmpty()) {
      return;
    }
    Charges charges = charging.get();
    RunOutput output = context.output();
    List<Iterable<Variance>> all = new ArrayList<>();
    for (SavedBudget budget : wanted) {
      DateRange months = shared(context, budget).orElseThrow();
      WorkingRows<Variance> found = new WorkingRows<>(context.transaction(), VARIANCES);
      new Variances(
              budget.name(), months, context.reference().register().names(), charges.problems())
          .join(
              budget.equals(fresh)
                  ? freshLines
                  : Iterables.filter(
                      context.snapshot().results(BudgetTables.BUDGETS, budget.run()),
                      line -> context.limit().map(limit -> limit.shows(line.mpan())).orElse(true)),
              charges.lines(),
              charges.usage(),
              found::add);
      Iterable<Variance> rows = found.sorted();
      all.add(rows);
      output.chapter(VarianceChapter.of(budget.name(), months, rows));
    }
    output.tableOfParts(VarianceChapter.FILE, Variance.class, all);
    output.total("budget_variance", Iterables.concat(all), Variance::variance);
  }

  /** For each year being charged, the budget that is named or else the last that was saved. */
  private static List<SavedBudget> wanted(JobContext context, @Nullable SavedBudget fresh) {
    List<SavedBudget> saved = new ArrayList<>(BudgetTables.saved(context.snapshot()));
    if (fresh != null) {
      saved.removeIf(old -> old.name().equals(fresh.name()));
      saved.add(fresh);
    }
    Map<ChargingYear, SavedBudget> byYear = new TreeMap<>();
    saved.forEach(budget -> byYear.put(budget.year(), budget));
    Optional<String> named = context.settings().get(Options.AGAINST);
    if (named.isPresent()) {
      SavedBudget chosen =
          saved.stream()
              .filter(budget -> budget.name().equals(named.get()))
              .findFirst()
              .orElseThrow(() -> unknown(named.get(), saved));
      byYear.put(chosen.year(), chosen);
      if (shared(context, chosen).isEmpty()) {
        context
            .output()
            .tell(
                "No month of %s is being charged, so nothing is set against budget %s."
                    .formatted(chosen.year(), chosen.name()));
      }
    }
    return byYear.values().stream().filter(budget -> shared(context, budget).isPresent()).toList();
  }

  private static Optional<DateRange> shared(JobContext context, SavedBudget budget) {
    return context.months().flatMap(budget.year().days()::intersect);
  }

  private static UsageException unknown(String name, List<SavedBudget> saved) {
    return new UsageException(
        "--against names '%s', and no budget is saved under that name. %s"
            .formatted(
                name,
                saved.isEmpty()
                    ? "Save one with 'duos budget --year YEAR --save NAME'."
                    : saved.stream()
                        .map(SavedBudget::name)
                        .collect(Collectors.joining(", ", "The saved budgets are ", "."))));
  }
}
