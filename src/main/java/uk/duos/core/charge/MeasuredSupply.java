package uk.duos.core.charge;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.line.Element;
import uk.duos.core.line.PeakDemand;
import uk.duos.core.meter.Readings;
import uk.duos.core.meter.Series;
import uk.duos.core.schedule.BandPattern;
import uk.duos.core.schedule.Direction;
import uk.duos.core.schedule.TariffKind;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.ScheduleIndex;

/**
 * One MPAN over days on which nothing about it changes, measured as the calculation measures it.
 * Unlike charge lines, supplies cover every energised day and all of its energy, charged or not.
 *
 * @param terms null if no tariff could be found
 * @param bearsReadings false where another member of its group counts their shared metering
 *     reference
 * @param whByBand in the order of the tariff's unit rates, then what has no band; empty if there
 *     are no terms
 */
public record MeasuredSupply(
    Site site,
    DateRange days,
    @Nullable ChargingTerms terms,
    Direction direction,
    boolean bearsReadings,
    List<Long> whByBand) {

  /** A cluster's supplies in a month. */
  public static List<MeasuredSupply> of(
      Scenario scenario, Cluster cluster, YearMonth month, Readings readings) {
    MonthPlan plan = new MonthPlan(scenario, cluster, month, unused -> {});
    List<MeasuredSupply> supplies = new ArrayList<>();
    for (Group group : plan.groups()) {
      List<EnergyMeasure> energy =
          MeasuredGroup.measure(group, scenario, readings, MonthTally::new).energy();
      for (int m = 0; m < energy.size(); m++) {
        Site member = group.members().get(m);
        supplies.add(
            new MeasuredSupply(
                member,
                group.days(),
                group.terms(),
                group.direction(),
                group.bearsReadings(member),
                IntStream.rangeClosed(0, ScheduleIndex.UNKNOWN_BAND)
                    .mapToObj(energy.get(m)::wh)
                    .toList()));
      }
    }
    for (MonthPlan.Uncharged left : plan.uncharged()) {
      if (left.site().energised()) {
        supplies.add(
            new MeasuredSupply(
                left.site(), left.days(), null, left.site().presumedDirection(), true, List.of()));
      }
    }
    return supplies;
  }

  /**
   * One day of one MPAN, as the calculation measures it.
   *
   * @param active its own energy in its direction; null if there is no reading
   * @param bands its scheme's letter for each clock half hour; empty if it has no bands that day
   * @param peak the largest demand of the MPANs charged together; null if there is none
   * @param terms null on a day that is not charged
   */
  public record Day(
      LocalDate date,
      Direction direction,
      @Nullable Series active,
      String bands,
      @Nullable PeakDemand peak,
      @Nullable ChargingTerms terms) {}

  /** Every day of a month for one of a cluster's MPANs, charged or not. */
  public static List<Day> daysOf(
      String mpan, Scenario scenario, Cluster cluster, YearMonth month, Readings readings) {
    List<Group> groups =
        new MonthPlan(scenario, cluster, month, unused -> {})
            .groups().stream().filter(group -> group.terms().members().contains(mpan)).toList();
    List<Day> days = new ArrayList<>();
    for (LocalDate date : scenario.daysOf(month).days()) {
      Group group =
          groups.stream().filter(each -> each.days().contains(date)).findFirst().orElse(null);
      Optional<Site> site = scenario.register().nearest(mpan, date);
      Direction direction =
          group != null
              ? group.direction()
              : site.map(Site::presumedDirection).orElse(Direction.IMPORT);
      Series active =
          DayCover.of(date, readings.day(site.map(Site::meter).orElse(mpan), date), direction)
              .active();
      days.add(
          group == null
              ? new Day(date, direction, active, "", null, null)
              : new Day(
                  date,
                  direction,
                  active,
                  letters(group.terms(), date, scenario),
                  MeasuredGroup.measure(group.on(date), scenario, readings, MonthTally::new)
                      .demand()
                      .peak(),
                  group.terms()));
    }
    return days;
  }

  private static String letters(ChargingTerms terms, LocalDate date, Scenario scenario) {
    TariffKind kind = terms.tariff().kind();
    if (kind.units() != TariffKind.Units.BANDED) {
      return "";
    }
    String known = kind.scheme().letters();
    StringBuilder letters = new StringBuilder(SettlementDays.SLOTS);
    for (byte band : MeasuredGroup.bands(terms.tariff(), date, scenario.utcBands())) {
      letters.append(band < known.length() ? known.charAt(band) : BandPattern.UNKNOWN);
    }
    return letters.toString();
  }

  /** The energy under each unit rate that applies to it, even a rate of zero. */
  public Map<Element, Long> whByElement() {
    Map<Element, Long> wh = new EnumMap<>(Element.class);
    if (terms != null && terms.tariff().kind().units() != TariffKind.Units.TWO_RATE) {
      List<Element> units = Element.unitsOf(terms.tariff().kind());
      for (int band = 0; band < units.size(); band++) {
        if (bears(units.get(band))) {
          wh.put(units.get(band), whByBand.get(band));
        }
      }
    }
    return wh;
  }

  /** Its active energy on one of its days, or null if there is no reading. */
  public @Nullable Series active(Readings readings, LocalDate day) {
    return cover(readings, day).active();
  }

  /** A bit for each period of one of its days that counts as estimated. */
  public long estimated(Readings readings, LocalDate day) {
    return cover(readings, day).estimated();
  }

  private DayCover cover(Readings readings, LocalDate day) {
    return DayCover.of(day, readings.day(site.meter(), day), direction);
  }

  /** Whether its arrangement makes an element payable on this MPAN, even if at a rate of zero. */
  public boolean bears(Element element) {
    return terms != null
        && terms.scope().covers(element)
        && (element.basis() == Element.Basis.ENERGY || terms.lead().equals(site.mpan()));
  }
}
