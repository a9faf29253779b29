package uk.duos.core.impact;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.book.RuleBook;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Scenario;
import uk.duos.core.meter.Readings;
import uk.duos.core.schedule.Publication;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.shape.Shape;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.AreaYear;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.tariff.NotFinalRates;
import uk.duos.core.tariff.ResidualBands;
import uk.duos.core.transmission.TransmissionResidual;

/** Compares two years for any cluster. It is made once, and shared by every task. */
public final class Comparison implements Serializable {
  private static final long serialVersionUID = 1;

  private final Scenario actual;
  private final ComparedYears years;
  private final StepSchedules variants;
  private final @Nullable ResidualBands rebanding;
  private final TransmissionResidual transmission;
  private final Replay onBase;
  private final Replay onTarget;
  private final Replay asRead;
  private final Catalogue onReadings;
  private final RuleBooks movedBooks;

  /**
   * Sets a comparison up.
   *
   * @param actual gives the register, the rule books and the settings
   * @param rebanding the limits to re-band by, or null to leave bands as registered
   */
  public Comparison(
      Scenario actual,
      ComparedYears years,
      StepSchedules variants,
      @Nullable ResidualBands rebanding,
      TransmissionResidual transmission) {
    this.actual = actual.withTariffs(variants.base());
    this.years = years;
    this.variants = variants;
    this.rebanding = rebanding;
    this.transmission = transmission;
    onBase = new Replay(years.readings(), years.base().days());
    onTarget = new Replay(years.readings(), years.target().days());
    asRead = new Replay(years.readings(), years.readings());
    onReadings = variants.onReadings(years);
    movedBooks =
        new RuleBooks(
            actual.books().books().stream().map(book -> moved(book, years.apart())).toList());
  }

  private static RuleBook moved(RuleBook book, int years) {
    LocalDate from = book.from();
    return from == null
        ? book
        : Shape.of(RuleBook.class).with(book, "from", StepSchedules.start(from, years));
  }

  /** The register's clusters, with the links that either year's EHV rows make. */
  public List<Cluster> clusters() {
    List<Schedule> both = new ArrayList<>(variants.base().schedules());
    both.addAll(variants.target().schedules());
    DateRange days = years.base().days().span(years.target().days());
    return Cluster.of(
        actual.register().sites().stream().map(row -> row.during(days)).toList(),
        new Catalogue(both));
  }

  /** Prices a cluster at each step, from its readings of {@link ComparedYears#readings}. */
  public Impact compare(Cluster cluster, Readings readings) {
    return new ClusterComparison(this, cluster, readings).run();
  }

  Scenario scenario(ImpactStage step, List<Site> rows) {
    return Scenario.of(new Register(rows), catalogue(step), books(step), actual.missingReactive());
  }

  /** Some MPANs on their held terms, on the dates of the readings. */
  Scenario asRead(Collection<HeldTerms> holdings) {
    List<Site> rows = holdings.stream().flatMap(holding -> holding.held(asRead).stream()).toList();
    return Scenario.of(new Register(rows), onReadings, actual.books(), actual.missingReactive());
  }

  /** A change of rule book counts with the rates. */
  RuleBooks books(ImpactStage step) {
    return step == ImpactStage.CALENDAR || step == ImpactStage.TIME_BANDS
        ? movedBooks
        : actual.books();
  }

  Catalogue catalogue(ImpactStage step) {
    return switch (step) {
      case BASE -> variants.base();
      case CALENDAR -> variants.calendar();
      case TIME_BANDS -> variants.timeBands();
      case RATES, REBANDING -> variants.target();
    };
  }

  Replay replay(ImpactStage step) {
    return step == ImpactStage.BASE ? onBase : onTarget;
  }

  Register register() {
    return actual.register();
  }

  /** The years in which a compared site, or some volumes, have rates that are not final. */
  public List<ChargingYear> notFinal(Iterable<ImpactSite> sites, Set<AreaYear> volumes) {
    List<Site> rows = new ArrayList<>();
    sites.forEach(site -> rows.addAll(actual.register().history(site.mpan())));
    BiPredicate<Catalogue, ChargingYear> unsure =
        (catalogue, year) -> {
          NotFinalRates rates = new NotFinalRates(catalogue);
          return !rates.isEmpty()
              && (rates.apply(rows, year.days())
                  || volumes.stream()
                      .anyMatch(
                          volume ->
                              rates.apply(volume.distributor(), volume.gspGroup(), year.days())));
        };
    return Stream.concat(
            Stream.of(years.base()).filter(year -> unsure.test(variants.base(), year)),
            Stream.of(years.target()).filter(year -> unsure.test(variants.target(), year)))
        .distinct()
        .toList();
  }

  /** The schedules of both years in the areas of some compared sites. */
  public Set<Publication> schedules(Iterable<ImpactSite> sites) {
    Set<List<String>> areas = new HashSet<>();
    sites.forEach(site -> areas.add(List.of(site.distributor(), site.gspGroup())));
    return Stream.of(variants.base(), variants.target())
        .flatMap(catalogue -> catalogue.schedules().stream())
        .map(Schedule::publication)
        .filter(one -> areas.contains(List.of(one.distributor(), one.gspGroup())))
        .collect(Collectors.toSet());
  }

  public ComparedYears years() {
    return years;
  }

  TransmissionResidual transmission() {
    return transmission;
  }

  StepSchedules variants() {
    return variants;
  }

  @Nullable ResidualBands rebanding() {
    return rebanding;
  }
}
