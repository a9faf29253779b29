package uk.duos.core.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static uk.duos.core.charge.Made.JUNE;
import static uk.duos.core.charge.Made.M;
import static uk.duos.core.charge.Made.N;
import static uk.duos.core.charge.Made.X;
import static uk.duos.core.charge.Made.site;

import com.typesafe.config.ConfigFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import uk.duos.core.aggregated.AggregatedBill;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.DayType;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Made;
import uk.duos.core.charge.MeasuredSupply;
import uk.duos.core.charge.PricedMonth;
import uk.duos.core.charge.Scenario;
import uk.duos.core.ldno.LdnoLine;
import uk.duos.core.ldno.LdnoPricer;
import uk.duos.core.meter.Channel;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Direction;
import uk.duos.core.schedule.EhvTariff;
import uk.duos.core.schedule.LossFactor;
import uk.duos.core.schedule.LossPeriod;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.schedule.Tariff;
import uk.duos.core.shape.Shape;
import uk.duos.core.tariff.ResidualBands;
import uk.duos.input.books.ResidualBandReader;

/**
 * June 2025 has 21 weekdays, each with 6 red, 26 amber and 16 green half hours. On the made-up
 * network its 9 weekend days are all green.
 */
class ExtractsTest {
  private static final ResidualBands LIMITS = ResidualBandReader.read(ConfigFactory.empty());

  private static ChargedResults figures(Made made) {
    PricedMonth bill = made.price(JUNE);
    return new ChargedResults(
        bill.lines(),
        bill.usage(),
        supplies(made).stream()
            .map(supply -> SupplyDays.of(supply, made.readings()))
            .sorted(SupplyDays.ORDER)
            .toList(),
        new AggregatedBill(List.of(), List.of()),
        Optional.of(DateRange.of(JUNE)),
        Optional.empty());
  }

  private static List<MeasuredSupply> supplies(Made made) {
    Scenario scenario = made.scenario();
    return Cluster.of(scenario.register().sites(), made.catalogue()).stream()
        .flatMap(cluster -> MeasuredSupply.of(scenario, cluster, JUNE, made.readings()).stream())
        .toList();
  }

  /** Two feeders on one connection all month, and a site on its own for the last ten days. */
  private static Made threeMpans() {
    return new Made()
        .with(
            site(M, "2024-07-01", "mic_kva", 100, "connection", "A"),
            site(N, "2024-07-01", "mic_kva", 100, "connection", "A"),
            site(X, "2025-06-21", "mic_kva", 60))
        .flat(M, "2025-06-01", "2025-06-30", Channel.AI, 10)
        .flat(N, "2025-06-01", "2025-06-30", Channel.AI, 20)
        .flat(X, "2025-06-21", "2025-06-29", Channel.AI, 0)
        .at(M, "2025-06-02T16:00", Channel.AI, "45");
  }

  private static <T extends Record> List<T> tied(Extracted<T> extracted) {
    assertThat(extracted.controls()).isNotEmpty().allMatch(ControlTotal::ties);
    return extracted.rows();
  }

  @Test
  void volumesCountAConnectionOnceAndAverageOverTheDays() {
    Made made = threeMpans();
    VolumesExtract.Row row = tied(VolumesExtract.of(figures(made), made.scenario())).get(0);
    // 21 x 6 x 30 kWh, and 35 more in one half hour.
    assertThat(row.rate1Mwh()).isEqualByComparingTo("3.815");
    assertThat(row.rate2Mwh()).isEqualByComparingTo("16.380");
    assertThat(row.rate3Mwh()).isEqualByComparingTo("23.040");
    assertThat(row.mpans()).isEqualByComparingTo("1.333");
    assertThat(row.importCapacityKva()).isEqualByComparingTo("120");
    assertThat(row.exceededCapacityKva()).isEqualByComparingTo("30");
    // 48 of 1440 + 1440 + 480 half hours, rounded up.
    assertThat(row.missingPercent()).isEqualByComparingTo("1.43");
  }

  @Test
  void energyAtARateOfZeroIsStillAVolume() {
    Made made =
        new Made()
            .with(
                Made.schedule(
                    "22",
                    "2025-04-01",
                    List.of(Made.tariff("LV Site Specific Band 2", "L02", "10 2 0 0 5 8 0.3")),
                    List.of()))
            .with(site(M, "2025-06-02", "to", "2025-06-02", "mic_kva", 100))
            .flat(M, "2025-06-02", "2025-06-02", Channel.AI, 10);
    VolumesExtract.Row row = tied(VolumesExtract.of(figures(made), made.scenario())).get(0);
    assertThat(row.rate3Mwh()).isEqualByComparingTo("0.160");
    assertThat(row.mpanDays()).isEqualByComparingTo("1");
  }

  @Test
  void energyWithNoTariffIsShownApart() {
    Made made =
        new Made()
            .with(site(M, "2025-06-02", "to", "2025-06-02", "llfc", "ZZZ"))
            .flat(M, "2025-06-02", "2025-06-02", Channel.AI, 10);
    assertThat(tied(VolumesExtract.of(figures(made), made.scenario())))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.tariff()).isEmpty();
              assertThat(row.otherMwh()).isEqualByComparingTo("0.480");
            });
  }

  @Test
  void revenueSaysHowMuchRestsOnEstimates() {
    Made made =
        new Made()
            .with(site(M, "2025-06-02", "to", "2025-06-02", "llfc", "U01"))
            .at(M, "2025-06-02T16:00", Channel.AI, "10E")
            .at(M, "2025-06-02T16:30", Channel.AI, "0")
            .at(M, "2025-06-02T17:00", Channel.AI, "0")
            .at(M, "2025-06-02T17:30", Channel.AI, "0")
            .at(M, "2025-06-02T18:00", Channel.AI, "0")
            .at(M, "2025-06-02T18:30", Channel.AI, "0")
            .at(M, "2025-06-02T08:00", Channel.AI, "100");
    assertThat(tied(RevenueExtract.of(figures(made), ExtractPeriod.MONTH)))
        .extracting(
            row ->
                row.period()
                    + " "
                    + row.element()
                    + " "
                    + row.amount()
                    + " "
                    + row.estimatedAmount()
                    + " "
                    + row.incompleteAmount())
        .containsExactly("2025-06 BLACK 3.00 3.00 0.00", "2025-06 YELLOW 3.00 0.00 3.00");
  }

  @Test
  void residualBandsCountSitesAndLeaveOutWhatPaysNoResidual() {
    List<Tariff> tariffs = new ArrayList<>(Made.standardTariffs());
    tariffs.add(Made.tariff("LV Sub Site Specific Band 2", "S02", "1 1 1 10 1 1 1"));
    tariffs.add(Made.tariff("HV Site Specific No Residual", "H00", "1 1 1 10 1 1 1"));
    tariffs.add(Made.tariff("Non-Domestic Aggregated Band 3", "N03", "1 1 1 10 - - -"));
    tariffs.add(Made.tariff("Non-Domestic Aggregated (related MPAN)", "N09", "1 1 1 - - - -"));
    Made made = threeMpans().with(Made.schedule("22", "2025-04-01", tariffs, List.of()));
    List<String> llfcs = List.of("S02", "H00", "N03", "N09", "G01", "U01");
    llfcs.forEach(
        llfc -> made.with(site("meter " + llfc, "2025-06-26", "llfc", llfc, "mic_kva", 90)));
    made.flat("meter U01", "2025-06-26", "2025-06-30", Channel.AI, 2);
    assertThat(tied(ResidualBandsExtract.of(figures(made), made.scenario(), LIMITS)))
        .extracting(
            ResidualBandsExtract.Row::band,
            ResidualBandsExtract.Row::siteCountDays,
            ResidualBandsExtract.Row::unmeteredKwh)
        .containsExactly(
            tuple("LV2", 30L + 10 + 5, null),
            tuple("LV_NoMIC_3", 5L, null),
            tuple("Unmetered", 0L, new BigDecimal("480.000")));
  }

  @Test
  void anEhvSitesBandIsNeverImpliedInSilence() {
    Made made =
        new Made()
            .with(
                Made.schedule(
                    "22",
                    "2025-04-01",
                    List.of(),
                    List.of(Made.ehv(2, "2025-04-01", 1, Direction.IMPORT, "E01", "1 100 2 2", M))))
            .with(site(M, "2025-04-01", "llfc", "E01", "mic_kva", 12000));
    Extracted<ResidualBandsExtract.Row> extracted =
        ResidualBandsExtract.of(figures(made), made.scenario(), LIMITS);
    assertThat(tied(extracted)).extracting(ResidualBandsExtract.Row::band).containsExactly("EHV2");
    assertThat(extracted.problems()).extracting(Problem::code).containsExactly("BAND_IMPLIED");
  }

  @Test
  void anEhvSiteIsInTheBandThatItsRowStates() {
    Shape<EhvTariff> shape = Shape.of(EhvTariff.class);
    Made made =
        new Made()
            .with(
                Made.schedule(
                    "22",
                    "2025-04-01",
                    List.of(),
                    List.of(
                        shape.with(
                            Made.ehv(2, "2025-04-01", 1, Direction.IMPORT, "E01", "1 100 2 2", M),
                            "residual_band",
                            4),
                        shape.with(
                            Made.ehv(2, "2025-04-01", 2, Direction.IMPORT, "E02", "1 100 2 2", N),
                            "residual_band",
                            0))))
            .with(
                site(M, "2025-04-01", "llfc", "E01", "mic_kva", 12000),
                site(N, "2025-04-01", "llfc", "E02", "mic_kva", 100));
    Extracted<ResidualBandsExtract.Row> extracted =
        ResidualBandsExtract.of(figures(made), made.scenario(), LIMITS);
    assertThat(tied(extracted)).extracting(ResidualBandsExtract.Row::band).containsExactly("EHV4");
    assertThat(extracted.problems()).isEmpty();
  }

  @Test
  void energyThatNeitherNetworkChargesForIsStillReportedToTheHost() {
    Tariff own = Made.tariff("LV Site Specific Band 2", "L02", "10 2 0 100 5 8 0.3");
    Tariff mirror =
        Shape.of(Tariff.class)
            .with(
                Made.tariff("LDNO HV: LV Site Specific Band 2", "", "5 1 0 50 2.5 4 0.15"),
                "annex",
                4);
    Made made =
        new Made()
            .with(Made.schedule("34", "2025-04-01", List.of(own), List.of()))
            .with(Made.schedule("22", "2025-04-01", List.of(mirror), List.of()))
            .with(
                site(
                    M,
                    "2025-06-02",
                    "to",
                    "2025-06-02",
                    "mic_kva",
                    100,
                    "distributor",
                    "34",
                    "host_distributor",
                    "22",
                    "boundary",
                    "HV"))
            .flat(M, "2025-06-02", "2025-06-02", Channel.AI, 10);
    List<LdnoLine> lines =
        new LdnoPricer(made.scenario(), made.catalogue())
            .price(Cluster.of(M), JUNE, made.readings())
            .rows();
    PortfolioExtract.Row row =
        tied(PortfolioExtract.of(figures(made), made.scenario().register(), lines)).get(0);
    assertThat(row.rate3Kwh()).isEqualByComparingTo("160");
    // 60 kWh at 5 p, 260 at 1 p, a day at 50 p, and 100 kVA at 2.5 p: half of the whole charge.
    assertThat(row.ldnoCharge()).isEqualByComparingTo("8.60");
    assertThat(row.margin()).isEqualByComparingTo("8.60");
  }

  @Test
  void capacityIsPerSiteWithTheBandThatItsAverageImplies() {
    Made made = threeMpans();
    List<CapacityExtract.Row> rows =
        tied(CapacityExtract.of(figures(made), made.scenario(), LIMITS));
    assertThat(rows)
        .extracting(
            CapacityExtract.Row::members,
            CapacityExtract.Row::monthsExceeded,
            CapacityExtract.Row::averageDays,
            CapacityExtract.Row::band,
            CapacityExtract.Row::impliedBand)
        .containsExactly(
            tuple(List.of(M, N), 1, 365, "LV2", "LV2"), tuple(List.of(X), 0, 10, "LV2", "LV1"));
    assertThat(rows.get(0).peakKva()).isEqualByComparingTo("130");
    assertThat(rows.get(0).headroomKva()).isEqualByComparingTo("-30");
    assertThat(rows.get(0).peakAt()).isEqualTo("2025-06-02T16:00+01:00");
  }

  @Test
  void lossesUseASitesOwnFactorsBeforeThoseOfItsVoltage() {
    Schedule plain = Made.schedule("22", "2025-04-01", Made.standardTariffs(), List.of());
    DateRange year = plain.publication().days();
    Schedule schedule =
        new Schedule(
            plain.publication(),
            plain.tariffs(),
            plain.ehv(),
            plain.bands(),
            List.of(
                new LossPeriod(
                    year.from(), year.to(), DayType.WEEKDAY, "1".repeat(8) + "2".repeat(40), "")),
            List.of(
                factor("LV", false, 1, "1.05", "L02", "L03"),
                factor("LV", false, 2, "1.1", "L02", "L03"),
                factor("Works", true, 1, "1.01", "L03"),
                factor("Works", true, 2, "1.02", "L03")),
            List.of(),
            List.of(),
            List.of());
    Made made =
        new Made()
            .with(schedule)
            .with(
                site(M, "2025-06-02", "mic_kva", 100),
                site(N, "2025-06-02", "mic_kva", 100, "llfc", "L03"),
                site(X, "2025-06-02", "llfc", "U01"));
    List.of(M, N, X).forEach(mpan -> made.flat(mpan, "2025-06-02", "2025-06-02", Channel.AI, 10));
    Extracted<LossesExtract.Row> extracted =
        LossesExtract.of(
            figures(made),
            supplies(made).stream()
                .flatMap(
                    supply -> LossEnergy.of(supply, made.catalogue(), made.readings()).stream())
                .toList(),
            List.of(),
            made.catalogue(),
            ExtractPeriod.YEAR);
    assertThat(tied(extracted))
        .filteredOn(row -> row.meteredKwh().signum() > 0)
        .extracting(
            row ->
                row.llfc()
                    + " "
                    + row.lossPeriod()
                    + " "
                    + row.meteredKwh()
                    + " "
                    + row.adjustedKwh())
        .containsExactly(
            "L02 1 80.000 84.000",
            "L02 2 400.000 440.000",
            "L03 1 80.000 80.800",
            "L03 2 400.000 408.000",
            "U01 1 80.000 null",
            "U01 2 400.000 null");
    assertThat(extracted.problems())
        .singleElement()
        .satisfies(problem -> assertThat(problem.message()).contains("LLFC U01"));
  }

  private static LossFactor factor(
      String name, boolean own, int period, String factor, String... llfcs) {
    return new LossFactor(name, own, List.of(llfcs), period, new BigDecimal(factor), "");
  }
}
