package uk.duos.core.budget;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import uk.duos.core.budget.Variance.Status;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.ChargeCode;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Quality;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.Problem;
import uk.duos.core.shape.SortedRows;

/** Sets charges against a budget, one MPAN's month at a time. */
public final class Variances {
  private static final Comparator<Entry> ORDER =
      Comparator.comparing(Entry::mpan).thenComparing(Entry::month);

  private final String budget;
  private final DateRange months;
  private final Map<String, String> names;

  /** The months of the year in which each MPAN has an error. */
  private final Map<String, Set<Month>> errors = new HashMap<>();

  /** A row of any kind, with what it adds to its month. */
  private record Entry(String mpan, YearMonth month, Consumer<SiteMonth> add) {}

  private static final class SiteMonth {
    final VarianceParts.Side budget = new VarianceParts.Side();
    final VarianceParts.Side actual = new VarianceParts.Side();
    final Set<DateRange> budgetDays = new HashSet<>();
    final Set<DateRange> actualDays = new HashSet<>();
    @Nullable String name;
    boolean budgetComplete = true;
    boolean actualComplete = true;
    int halfHours;
    int missing;

    void budgeted(BudgetLine line) {
      budget.add(line.element(), line.quantity(), line.days(), line.rate(), line.amount());
      budgetDays.add(new DateRange(line.from(), line.to()));
      budgetComplete &= line.complete();
      name = line.name();
    }

    void charged(ChargeLine line) {
      actual.add(line.element(), line.quantity(), line.days(), line.rate(), line.amount());
      actualDays.add(line.span());
      actualComplete &= line.quality() != Quality.INCOMPLETE;
    }

    void used(Usage usage) {
      halfHours = usage.halfHours();
      missing = usage.missing();
    }
  }

  /**
   * Sets a comparison up.
   *
   * @param months those of one year that were both budgeted and charged
   * @param problems those of the charges
   */
  public Variances(
      String budget, DateRange months, Map<String, String> names, Iterable<Problem> problems) {
    this.budget = budget;
    this.months = months;
    this.names = names;
    for (Problem problem : problems) {
      LocalDate from = problem.from();
      LocalDate to = problem.to();
      if (problem.isError()
          && problem.mpan() != null
          && !problem.code().equals(ChargeCode.NOT_REGISTERED.name())) {
        Set<Month> own =
            errors.computeIfAbsent(problem.mpan(), unused -> EnumSet.noneOf(Month.class));
        months
            .intersect(from == null || to == null ? months : new DateRange(from, to))
            .ifPresent(days -> days.months().forEach(month -> own.add(month.getMonth())));
      }
    }
  }

  /** Joins rows that each come by MPAN and date, and hands over the variances in that order. */
  public void join(
      Iterable<BudgetLine> budgeted,
      Iterable<ChargeLine> charged,
      Iterable<Usage> usage,
      Consumer<Variance> taker) {
    Iterator<Entry> all =
        SortedRows.merge(
            List.of(
                entries(budgeted, BudgetLine::mpan, BudgetLine::month, SiteMonth::budgeted),
                entries(charged, ChargeLine::mpan, ChargeLine::month, SiteMonth::charged),
                entries(usage, Usage::mpan, Usage::month, SiteMonth::used)),
            ORDER);
    SortedRows.runs(all, (one, other) -> ORDER.compare(one, other) == 0)
        .forEachRemaining(
            run -> {
              SiteMonth sums = new SiteMonth();
              run.forEach(entry -> entry.add().accept(sums));
              if (!sums.budgetDays.isEmpty() || !sums.actualDays.isEmpty()) {
                taker.accept(row(run.get(0).mpan(), run.get(0).month(), sums));
              }
            });
  }

  private <T> Iterator<Entry> entries(
      Iterable<T> rows,
      Function<T, String> mpan,
      Function<T, YearMonth> month,
      BiConsumer<SiteMonth, T> add) {
    return StreamSupport.stream(rows.spliterator(), false)
        .filter(row -> months.contains(month.apply(row).atDay(1)))
        .map(row -> new Entry(mpan.apply(row), month.apply(row), sums -> add.accept(sums, row)))
        .iterator();
  }

  private Variance row(String mpan, YearMonth month, SiteMonth sums) {
    VarianceParts parts = VarianceParts.between(sums.budget, sums.actual);
    return new Variance(
        budget,
        mpan,
        names.containsKey(mpan) ? requireNonNull(names.get(mpan)) : sums.name,
        month,
        status(mpan, month, sums),
        sums.budget.total(),
        sums.actual.total(),
        sums.actual.total().subtract(sums.budget.total()),
        parts.volume(),
        parts.timeOfUse(),
        parts.capacity(),
        parts.rates(),
        sums.budget.kwh(),
        sums.actual.kwh(),
        sums.missing);
  }

  private Status status(String mpan, YearMonth month, SiteMonth sums) {
    if (sums.budgetDays.isEmpty()) {
      return Status.NOT_IN_BUDGET;
    }
    if (sums.missing > 0
        || !sums.actualComplete
        || errors.getOrDefault(mpan, Set.of()).contains(month.getMonth())) {
      return Status.ACTUAL_INCOMPLETE;
    }
    if (sums.actualDays.isEmpty() && sums.halfHours == 0) {
      return Status.NOT_CHARGED;
    }
    if (!sums.budgetComplete) {
      return Status.BUDGET_INCOMPLETE;
    }
    return sums.actualDays.isEmpty() || days(sums.budgetDays) == days(sums.actualDays)
        ? Status.COMPARED
        : Status.DAYS_DIFFER;
  }

  private static long days(Set<DateRange> spans) {
    return spans.stream().flatMap(span -> span.days().stream()).distinct().count();
  }
}
