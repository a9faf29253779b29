package uk.duos.core.extract;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.charge.ChargeLine;
import uk.duos.core.charge.Element;
import uk.duos.core.charge.Scenario;
import uk.duos.core.charge.Usage;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.Direction;
import uk.duos.core.tariff.Rate;
import uk.duos.core.tariff.TariffKind;

/** Volumes by tariff and year. */
public final class VolumesExtract {
  /**
   * A row of {@code extract-volumes.csv}.
   *
   * @param days how many of the year's were charged; MPANs and kVA are averages over them
   */
  public record Row(
      String distributor,
      String gspGroup,
      String year,
      String tariff,
      Source source,
      int days,
      BigDecimal rate1Mwh,
      BigDecimal rate2Mwh,
      BigDecimal rate3Mwh,
      BigDecimal mpans,
      BigDecimal importCapacityKva,
      BigDecimal exceededCapacityKva,
      BigDecimal reactiveMvarh,
      BigDecimal otherMwh,
      BigDecimal exportCapacityKva,
      BigDecimal mpanDays,
      BigDecimal capacityKvaDays,
      BigDecimal exceededKvaDays,
      @Nullable BigDecimal estimatedPercent,
      @Nullable BigDecimal missingPercent) {
    BigDecimal kwh() {
      return rate1Mwh.add(rate2Mwh).add(rate3Mwh).add(otherMwh).movePointRight(3);
    }
  }

  private record Key(
      String distributor, String gspGroup, ChargingYear year, String tariff, Source source) {
    List<?> parts() {
      return List.of(distributor, gspGroup, year, tariff, source);
    }
  }

  private final Figures figures;
  private final Map<Key, Sums> sums = new HashMap<>();
  private BigDecimal unchargedMpanDays = BigDecimal.ZERO;
  private BigDecimal unchargedVolumeKwh = BigDecimal.ZERO;

  private VolumesExtract(Figures figures) {
    this.figures = figures;
  }

  public static Extracted<Row> of(Figures figures, Scenario scenario) {
    VolumesExtract extract = new VolumesExtract(figures);
    figures.supplies().forEach(extract::add);
    figures.lines().forEach(line -> extract.add(line, scenario));
    figures.aggregated().measured().forEach(extract::add);
    List<Row> rows =
        extract.sums.entrySet().stream()
            .sorted(Comparator.comparing(entry -> entry.getKey().parts(), Sums.KEY_ORDER))
            .map(entry -> extract.row(entry.getKey(), entry.getValue()))
            .toList();
    return new Extracted<>(Row.class, rows, extract.controls(rows), figures.cover(), List.of());
  }

  private Sums at(
      String distributor, String gspGroup, LocalDate day, String tariff, Source source) {
    return sums.computeIfAbsent(
        new Key(distributor, gspGroup, ChargingYear.of(day), tariff, source), unused -> new Sums());
  }

  private void add(SupplyDays supply) {
    Sums own =
        at(supply.distributor(), supply.gspGroup(), supply.from(), supply.tariff(), Source.SITES);
    own.add(Measure.RATE_1, Decimals.kilo(supply.rate1Wh()));
    own.add(Measure.RATE_2, Decimals.kilo(supply.rate2Wh()));
    own.add(Measure.RATE_3, Decimals.kilo(supply.rate3Wh()));
    own.add(Measure.OTHER_KWH, Decimals.kilo(supply.otherWh()));
    own.add(supply.cover());
    countDays(own, supply.length(), supply.site(), supply.fixedCharged());
  }

  private void countDays(Sums own, BigDecimal days, boolean counted, boolean charged) {
    if (counted) {
      own.add(Measure.MPAN_DAYS, days);
    }
    if (counted != charged) {
      unchargedMpanDays = unchargedMpanDays.add(counted ? days : days.negate());
    }
  }

  private void add(ChargeLine line, Scenario scenario) {
    if (line.element().basis() != Element.Basis.ENERGY && line.element() != Element.FIXED) {
      Site site = scenario.register().on(line.mpan(), line.from()).get(0);
      Direction direction =
          requireNonNull(scenario.tariffs().find(site, line.from()).tariff()).direction();
      at(line.distributor(), line.gspGroup(), line.from(), line.tariff(), Source.SITES)
          .add(Measure.of(line.element(), direction), line.extent());
    }
  }

  private void add(AggregatedLine line) {
    Sums own =
        at(line.distributor(), line.gspGroup(), line.from(), line.tariff(), Source.AGGREGATED);
    boolean charged = line.rate().signum() != 0;
    if (line.element() == Element.FIXED) {
      countDays(own, line.quantity(), !TariffKind.of(line.tariff()).relatedMpan(), charged);
    } else {
      own.add(Measure.of(line.element(), Direction.IMPORT), line.quantity());
      unchargedVolumeKwh = charged ? unchargedVolumeKwh : unchargedVolumeKwh.add(line.quantity());
    }
  }

  private Row row(Key key, Sums own) {
    int days =
        (key.source() == Source.SITES ? figures.siteMonths() : figures.volumeMonths())
            .flatMap(key.year().days()::intersect)
            .orElseThrow()
            .length();
    Function<Measure, BigDecimal> mega =
        measure ->
            Decimals.atLeast(
                6, own.get(measure).movePointLeft(3).setScale(6, RoundingMode.HALF_UP));
    Function<Measure, BigDecimal> average = measure -> Sums.average(own.get(measure), days);
    return new Row(
        key.distributor(),
        key.gspGroup(),
        key.year().toString(),
        key.tariff(),
        key.source(),
        days,
        mega.apply(Measure.RATE_1),
        mega.apply(Measure.RATE_2),
        mega.apply(Measure.RATE_3),
        average.apply(Measure.MPAN_DAYS),
        average.apply(Measure.IMPORT_KVA_DAYS),
        average.apply(Measure.EXCEEDED_KVA_DAYS),
        mega.apply(Measure.KVARH),
        mega.apply(Measure.OTHER_KWH),
        average.apply(Measure.EXPORT_KVA_DAYS),
        own.get(Measure.MPAN_DAYS, 0),
        Decimals.atLeast(0, own.get(Measure.IMPORT_KVA_DAYS).add(own.get(Measure.EXPORT_KVA_DAYS))),
        own.get(Measure.EXCEEDED_KVA_DAYS, 2),
        own.cover().estimatedPercent(),
        own.cover().missingPercent());
  }

  private List<Control> controls(List<Row> rows) {
    Predicate<Element> fixed = Element.FIXED::equals;
    List<Control> controls = new ArrayList<>();
    controls.add(
        Control.of(
            "kWh of sites",
            Sums.of(rows, row -> row.source() == Source.SITES ? row.kwh() : null),
            Sums.of(figures.usage(), Usage::kwh),
            Figures.USAGE));
    boolean aggregated = !figures.aggregated().measured().isEmpty();
    if (aggregated) {
      controls.add(
          Control.of(
              "kWh of aggregated volumes",
              Sums.of(rows, row -> row.source() == Source.AGGREGATED ? row.kwh() : null),
              figures.chargedInAggregate(fixed.negate()),
              Figures.AGGREGATED,
              unchargedVolumeKwh.negate(),
              "Energy at a rate of zero has no line"));
    }
    controls.add(
        Control.of(
            "MPAN-days",
            Sums.of(rows, Row::mpanDays),
            figures.charged(fixed).add(figures.chargedInAggregate(fixed)),
            Figures.CHARGES + (aggregated ? " " + Figures.AGGREGATED : ""),
            unchargedMpanDays.negate(),
            "A tariff with no fixed rate has no fixed line"));
    controls.add(
        Control.of(
            "Capacity and standby kVA-days",
            Sums.of(rows, Row::capacityKvaDays),
            figures.charged(element -> element.rate() == Rate.CAPACITY),
            Figures.CHARGES));
    controls.add(
        Control.of(
            "Exceeded kVA-days",
            Sums.of(rows, Row::exceededKvaDays),
            figures.charged(Element.EXCEEDED_CAPACITY::equals),
            Figures.CHARGES));
    controls.add(
        Control.of(
            "Charged kVArh",
            Sums.of(rows, Row::reactiveMvarh).movePointRight(3),
            figures.charged(Element.REACTIVE::equals),
            Figures.CHARGES));
    return controls;
  }
}
