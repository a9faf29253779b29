package uk.duos.core.impact;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import uk.duos.core.aggregated.AggregatedBill;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.VolumeCode;
import uk.duos.core.aggregated.VolumePricer;
import uk.duos.core.aggregated.VolumeTariffs;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.problem.Finding;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.Shape;
import uk.duos.core.site.Site;

/**
 * Compares two years for aggregated volumes. Each supplier's LLFC in each area counts as one site,
 * and is never re-banded: volumes do not show the size of any one customer.
 */
public final class VolumeComparison {
  private final Comparison comparison;
  private final ComparedYears years;
  private final Map<ImpactStage, VolumeTariffs> tariffs = new EnumMap<>(ImpactStage.class);
  private final Map<String, VolumeAccount> accounts = new TreeMap<>();
  private final List<Impact> kept = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  /** What is gathered for one supplier's LLFC in one area, a month at a time. */
  private static final class VolumeAccount {
    final Site terms;
    final BitSet dates = new BitSet();
    final MpanStepTotals totals = new MpanStepTotals();
    final Map<ImpactStage, List<Problem>> problems = new EnumMap<>(ImpactStage.class);
    boolean byBand;
    boolean bandsChange;

    VolumeAccount(Site terms) {
      this.terms = terms;
    }

    /** Adds a month's bill. It also stands for the next step, if that can change nothing. */
    void add(ImpactStage step, AggregatedBill bill) {
      for (AggregatedLine line : bill.lines()) {
        totals.add(step, line.month(), line.llfc(), line.tariff(), line.element(), line.amount());
      }
      problems.put(step, Problems.join(List.of(problems(step), bill.problems())));
      if (step == ImpactStage.RATES) {
        add(ImpactStage.REBANDING, bill);
      } else if (step == ImpactStage.CALENDAR && !bandsChange) {
        add(ImpactStage.TIME_BANDS, bill);
      }
    }

    List<Problem> problems(ImpactStage step) {
      return problems.getOrDefault(step, List.of());
    }
  }

  private VolumeComparison(Comparison comparison) {
    this.comparison = comparison;
    years = comparison.years();
    for (ImpactStage step : ImpactStage.values()) {
      tariffs.put(step, new VolumeTariffs(comparison.catalogue(step), comparison.books(step)));
    }
  }

  /**
   * Replays the volumes of {@link ComparedYears#readings}, on each day's latest settlement run. It
   * asks for the rows to charge on about a month of days at a time.
   */
  public static Impact of(Comparison comparison, Function<DateRange, List<Volume>> volumes) {
    VolumeComparison made = new VolumeComparison(comparison);
    ComparedYears years = comparison.years();
    forEachRow(volumes, years.readings(), made::meet);
    if (!made.accounts.isEmpty()) {
      made.accounts.values().forEach(made::checkBands);
      made.replay(volumes, ImpactStage.BASE, years.base(), account -> List.of(ImpactStage.BASE));
      made.replay(
          volumes,
          ImpactStage.CALENDAR,
          years.target(),
          account ->
              account.bandsChange
                  ? List.of(ImpactStage.CALENDAR, ImpactStage.TIME_BANDS, ImpactStage.RATES)
                  : List.of(ImpactStage.CALENDAR, ImpactStage.RATES));
      made.accounts.values().forEach(made::compare);
    }
    Set<String> later = new TreeSet<>();
    forEachRow(volumes, years.target().days(), row -> later.add(name(row)));
    later.stream()
        .filter(name -> !made.accounts.containsKey(name))
        .map(
            name ->
                ImpactCode.IMPACT_NO_READINGS
                    .error(VolumeNote.NONE_TO_REPLAY)
                    .about(name)
                    .during(years.readings()))
        .forEach(made.problems::add);
    return Impact.of(made.kept, made.problems);
  }

  private static void forEachRow(
      Function<DateRange, List<Volume>> volumes, DateRange days, Consumer<Volume> taker) {
    for (YearMonth month : days.months()) {
      DateRange.of(month).intersect(days).ifPresent(part -> volumes.apply(part).forEach(taker));
    }
  }

  private static String name(Volume row) {
    return ImpactSite.AGGREGATED
        + String.join(" ", row.distributor(), row.gspGroup(), row.supplier(), row.llfc());
  }

  private void meet(Volume row) {
    VolumeAccount account =
        accounts.computeIfAbsent(name(row), unused -> new VolumeAccount(terms(row)));
    account.dates.set(number(row.date()));
    account.byBand |= row.periods().isEmpty() && row.kwh() == null;
  }

  private Site terms(Volume row) {
    return Site.of(
            name(row),
            years.readings().from(),
            row.llfc(),
            row.supplier(),
            row.distributor(),
            row.gspGroup())
        .with("name", "Aggregated volumes of " + row.supplier());
  }

  private void checkBands(VolumeAccount account) {
    account.bandsChange =
        days(account, ImpactStage.CALENDAR, years.target()).stream()
            .map(YearMonth::from)
            .distinct()
            .anyMatch(month -> comparison.variants().bandsChange(account.terms, month));
  }

  /** The days of a year on which an account has replayed volumes. */
  private List<LocalDate> days(VolumeAccount account, ImpactStage step, ChargingYear year) {
    Replay replay = comparison.replay(step);
    return year.days().days().stream()
        .filter(day -> years.readings().contains(replay.sourceOf(day)))
        .filter(day -> account.dates.get(number(replay.sourceOf(day))))
        .toList();
  }

  /** A day's place among those that are replayed. */
  private int number(LocalDate day) {
    return (int) ChronoUnit.DAYS.between(years.readings().from(), day);
  }

  /** Lays the volumes on each month of a year as one step does, and prices them at some steps. */
  private void replay(
      Function<DateRange, List<Volume>> volumes,
      ImpactStage laidAs,
      ChargingYear year,
      Function<VolumeAccount, List<ImpactStage>> steps) {
    Replay replay = comparison.replay(laidAs);
    for (YearMonth month : year.days().months()) {
      List<LocalDate> days = DateRange.of(month).days();
      Map<LocalDate, List<Volume>> sources =
          read(volumes, days.stream().map(replay::sourceOf).toList());
      Map<String, List<Volume>> byName = new HashMap<>();
      for (LocalDate day : days) {
        for (Volume row : sources.getOrDefault(replay.sourceOf(day), List.of())) {
          byName.computeIfAbsent(name(row), unused -> new ArrayList<>()).add(on(row, day));
        }
      }
      byName.forEach(
          (name, rows) -> {
            VolumeAccount account = requireNonNull(accounts.get(name));
            for (ImpactStage step : steps.apply(account)) {
              account.add(step, price(rows, step));
            }
          });
    }
  }

  /** The rows of some days, and of any between them in the same month. */
  private Map<LocalDate, List<Volume>> read(
      Function<DateRange, List<Volume>> volumes, List<LocalDate> days) {
    return days.stream()
        .filter(years.readings()::contains)
        .collect(Collectors.toMap(YearMonth::from, day -> DateRange.of(day), DateRange::span))
        .values()
        .stream()
        .flatMap(span -> volumes.apply(span).stream())
        .collect(Collectors.groupingBy(Volume::date));
  }

  private void compare(VolumeAccount own) {
    Site terms = own.terms;
    Optional<Problem> fatal = fatal(own);
    if (fatal.isPresent()) {
      problems.add(fatal.get());
      return;
    }
    if (own.bandsChange && own.byBand) {
      own.totals.note(VolumeNote.OLD_BANDS);
      problems.add(
          ImpactCode.IMPACT_VOLUMES_BY_BAND
              .warning(VolumeNote.OLD_BANDS_WARNING)
              .about(terms.mpan()));
    }
    int base = days(own, ImpactStage.BASE, years.base()).size();
    int target = days(own, ImpactStage.CALENDAR, years.target()).size();
    BigDecimal percent = MpanStepTotals.percent(base, years.base().days().length());
    kept.add(own.totals.close(terms, years, base, target, percent));
  }

  private AggregatedBill price(List<Volume> rows, ImpactStage step) {
    return VolumePricer.price(rows, requireNonNull(tariffs.get(step))::find);
  }

  private static Volume on(Volume row, LocalDate day) {
    if (row.date().equals(day)) {
      return row;
    }
    Shape<Volume> shape = Shape.of(Volume.class);
    Volume moved = shape.with(row, "date", day);
    int periods = SettlementDays.periods(day);
    List<String> kwh = row.periods();
    return kwh.isEmpty() || kwh.size() == periods
        ? moved
        : shape.with(
            moved,
            "periods",
            IntStream.range(0, periods)
                .mapToObj(p -> kwh.get(Replay.sourcePeriod(kwh.size(), periods, p)))
                .toList());
  }

  /** A default tariff would hide an LLFC that has gone, so that counts as an error too. */
  private Optional<Problem> fatal(VolumeAccount account) {
    Site terms = account.terms;
    boolean wasValid = invalid(account.problems(ImpactStage.BASE)).isEmpty();
    for (ImpactStage step :
        List.of(
            ImpactStage.BASE, ImpactStage.RATES, ImpactStage.CALENDAR, ImpactStage.TIME_BANDS)) {
      List<Problem> met = account.problems(step);
      Optional<Problem> gone =
          step == ImpactStage.RATES && wasValid ? invalid(met) : Optional.empty();
      Optional<Problem> fault =
          gone.map(
                  problem ->
                      ImpactCode.IMPACT_LLFC_GONE
                          .error(new CombinationGone(years.target()))
                          .about(terms.mpan())
                          .during(years.target().days()))
              .or(
                  () ->
                      met.stream()
                          .filter(Problem::isError)
                          .findFirst()
                          .map(
                              error ->
                                  ComparisonFaults.explain(
                                      error, step == ImpactStage.BASE, terms, comparison)));
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  private static Optional<Problem> invalid(List<Problem> problems) {
    return problems.stream()
        .filter(problem -> problem.code().equals(VolumeCode.INVALID_COMBINATION.name()))
        .findFirst();
  }

  record CombinationGone(ChargingYear year) implements Finding {}

  enum VolumeNote implements Finding {
    OLD_BANDS,
    OLD_BANDS_WARNING,
    NONE_TO_REPLAY
  }
}
