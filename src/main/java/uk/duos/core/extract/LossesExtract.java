package uk.duos.core.extract;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.VolumeTariffs;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.Finding;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Direction;
import uk.duos.core.shape.Shape;
import uk.duos.core.tariff.AppliedTariff;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.tariff.ScheduleIndex;

/** Metered energy, and the same adjusted by the line loss factors of Annex 5. */
public final class LossesExtract {
  /**
   * A row of {@code extract-losses.csv}.
   *
   * @param lossPeriod null where it is not known
   * @param factor null where it is not known, and then so is {@code adjustedKwh}
   */
  public record Row(
      String distributor,
      String gspGroup,
      String period,
      String llfc,
      Direction direction,
      BillingBasis source,
      String lossClass,
      @Nullable Integer lossPeriod,
      @Nullable BigDecimal factor,
      BigDecimal meteredKwh,
      @Nullable BigDecimal adjustedKwh,
      @Nullable BigDecimal estimatedPercent,
      @Nullable BigDecimal missingPercent) {}

  private record Key(
      String distributor,
      String gspGroup,
      String period,
      String llfc,
      Direction direction,
      BillingBasis source,
      String lossClass,
      int lossPeriod,
      @Nullable BigDecimal factor) {
    List<?> parts() {
      return List.of(
          distributor,
          gspGroup,
          period,
          llfc,
          direction,
          source,
          lossPeriod,
          lossClass,
          String.valueOf(factor));
    }
  }

  /** The energy of some aggregated volumes, added up over suppliers, and their total kWh. */
  public record VolumeEnergy(List<LossEnergy> energy, BigDecimal kwh) implements Serializable {
    /** Energies of opposite signs stay apart, as a factor may be lacking for a sum of nothing. */
    public static VolumeEnergy of(List<Volume> rows, Catalogue catalogue, RuleBooks books) {
      VolumeTariffs tariffs = new VolumeTariffs(catalogue, books);
      Map<List<?>, LossEnergy> sums = new LinkedHashMap<>();
      for (Volume row : rows) {
        AppliedTariff tariff = tariffs.find(row).tariff();
        for (LossEnergy one :
            LossEnergy.of(row, tariff == null ? Direction.IMPORT : tariff.direction(), catalogue)) {
          sums.merge(
              List.of(
                  one.distributor(),
                  one.gspGroup(),
                  one.day(),
                  one.llfc(),
                  one.direction(),
                  one.lossPeriod(),
                  one.kwh().signum()),
              one,
              (a, b) -> Shape.of(LossEnergy.class).with(a, "kwh", a.kwh().add(b.kwh())));
        }
      }
      return new VolumeEnergy(List.copyOf(sums.values()), MeasureTotals.of(rows, Volume::totalKwh));
    }
  }

  private static final LossClass UNKNOWN = new LossClass("", Map.of());

  private final Catalogue catalogue;
  private final ExtractPeriod period;
  private final Map<List<?>, LossClass> classes = new HashMap<>();
  private final Map<Key, MeasureTotals> sums = new HashMap<>();
  private final Set<Problem> problems = new HashSet<>();

  private LossesExtract(Catalogue catalogue, ExtractPeriod period) {
    this.catalogue = catalogue;
    this.period = period;
  }

  /** Sums the energy of sites, and of the current aggregated volumes. */
  public static Extracted<Row> of(
      ChargedResults figures,
      Iterable<LossEnergy> sites,
      Iterable<VolumeEnergy> volumes,
      Catalogue catalogue,
      ExtractPeriod period) {
    LossesExtract extract = new LossesExtract(catalogue, period);
    sites.forEach(extract::add);
    List<BigDecimal> delivered = new ArrayList<>();
    for (VolumeEnergy part : volumes) {
      part.energy().forEach(extract::add);
      if (!part.energy().isEmpty()) {
        delivered.add(part.kwh());
      }
    }
    List<Row> rows =
        extract.sums.entrySet().stream()
            .sorted(Comparator.comparing(entry -> entry.getKey().parts(), MeasureTotals.KEY_ORDER))
            .map(entry -> row(entry.getKey(), entry.getValue()))
            .toList();
    List<ControlTotal> controls = new ArrayList<>();
    controls.add(
        ControlTotal.of(
            "Metered kWh of sites",
            metered(rows, BillingBasis.SITES),
            MeasureTotals.of(figures.usage(), Usage::kwh),
            ChargedResults.USAGE));
    if (!delivered.isEmpty()) {
      controls.add(
          ControlTotal.of(
              "Metered kWh of aggregated volumes",
              metered(rows, BillingBasis.AGGREGATED),
              MeasureTotals.of(delivered, kwh -> kwh),
              "volumes/"));
    }
    return new Extracted<>(
        Row.class, rows, controls, figures.cover(), List.copyOf(extract.problems));
  }

  private static BigDecimal metered(List<Row> rows, BillingBasis source) {
    return MeasureTotals.of(rows, row -> row.source() == source ? row.meteredKwh() : null);
  }

  private void add(LossEnergy energy) {
    Optional<ScheduleIndex> schedule =
        catalogue.on(energy.distributor(), energy.gspGroup(), energy.day());
    LossClass own =
        schedule
            .map(
                index ->
                    classes.computeIfAbsent(
                        List.of(index, energy.llfc()),
                        unused -> LossClass.of(index.schedule(), energy.llfc())))
            .orElse(UNKNOWN);
    BigDecimal factor = own.factors().get(energy.lossPeriod());
    if (factor == null && energy.kwh().signum() != 0) {
      schedule.ifPresent(
          index ->
              problems.add(
                  unadjusted(index, own, energy)
                      .during(DateRange.of(YearMonth.from(energy.day())))));
    }
    MeasureTotals row =
        sums.computeIfAbsent(
            new Key(
                energy.distributor(),
                energy.gspGroup(),
                period.of(energy.day()),
                energy.llfc(),
                energy.direction(),
                energy.source(),
                own.name(),
                energy.lossPeriod(),
                factor == null ? null : Decimals.atLeast(3, factor)),
            unused -> new MeasureTotals());
    row.add(Measure.OTHER_KWH, energy.kwh());
    row.add(new HalfHourCounts(energy.halfHours(), energy.missing(), energy.estimated()));
  }

  private static Problem unadjusted(ScheduleIndex schedule, LossClass own, LossEnergy energy) {
    if (schedule.schedule().lossFactors().isEmpty()) {
      return ExtractCode.LOSS_FACTOR_MISSING.error(new NoLossFactors(schedule));
    }
    if (own.factors().isEmpty() || energy.lossPeriod() != LossClass.NO_PERIOD) {
      return ExtractCode.LOSS_FACTOR_MISSING.error(new NoLossFactor(schedule, energy.llfc()));
    }
    return energy.source() == BillingBasis.AGGREGATED
        ? ExtractCode.LOSS_PERIOD_UNKNOWN.warning(new VolumesInNoPeriod(schedule, energy.llfc()))
        : ExtractCode.LOSS_PERIOD_UNKNOWN.error(new EnergyInNoPeriod(schedule, energy.llfc()));
  }

  private static Row row(Key key, MeasureTotals own) {
    BigDecimal kwh = own.get(Measure.OTHER_KWH, 3);
    return new Row(
        key.distributor(),
        key.gspGroup(),
        key.period(),
        key.llfc(),
        key.direction(),
        key.source(),
        key.lossClass(),
        key.lossPeriod() == LossClass.NO_PERIOD ? null : key.lossPeriod(),
        key.factor(),
        kwh,
        key.factor() == null ? null : kwh.multiply(key.factor()).setScale(3, RoundingMode.HALF_UP),
        own.cover().estimatedPercent(),
        own.cover().missingPercent());
  }

  record NoLossFactors(ScheduleIndex schedule) implements Finding {}

  record NoLossFactor(ScheduleIndex schedule, String llfc) implements Finding {}

  record VolumesInNoPeriod(ScheduleIndex schedule, String llfc) implements Finding {}

  record EnergyInNoPeriod(ScheduleIndex schedule, String llfc) implements Finding {}
}
