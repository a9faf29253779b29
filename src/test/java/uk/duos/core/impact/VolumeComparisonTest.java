package uk.duos.core.impact;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.charge.Made.tariff;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import uk.duos.core.aggregated.SettlementRun;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.Volumes;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.charge.Made;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.BandPattern;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.shape.Shape;

/** Ten homes take 10 kWh in every half hour: red 10p, amber 2p, green 1p, and 5p each a day. */
class VolumeComparisonTest {
  private static final String HOMES = "Domestic Aggregated with Residual";

  private static Schedule year(int start, String llfc, String rates) {
    return Made.schedule(
        "22", start + "-04-01", List.of(tariff(HOMES, llfc, rates + " - - -")), List.of());
  }

  private static Schedule longerRed(Schedule schedule) {
    Shape<BandPattern> shape = Shape.of(BandPattern.class);
    return Schedule.of(
        schedule.publication(),
        schedule.tariffs(),
        List.of(),
        schedule.bands().stream()
            .map(row -> shape.with(row, "bands", row.bands().replace("RA", "RR")))
            .toList());
  }

  private static Volume day(LocalDate date, boolean halfHourly) {
    BigDecimal byBand = halfHourly ? null : BigDecimal.TEN;
    List<String> periods = Collections.nCopies(halfHourly ? SettlementDays.periods(date) : 0, "10");
    return new Volume(
        "22",
        "_L",
        "ALFA",
        "D01",
        date,
        SettlementRun.SF,
        10,
        byBand,
        byBand,
        byBand,
        periods,
        null,
        null,
        null,
        null,
        "",
        null,
        null,
        "volumes.csv",
        2);
  }

  private static Impact compare(boolean halfHourly, int target, Schedule... later) {
    Made made = new Made().with(year(2025, "D01", "10 2 1 5"));
    Arrays.stream(later).forEach(made::with);
    ComparedYears years = ComparedYears.of(new ChargingYear(2025), new ChargingYear(target));
    return VolumeComparison.of(
        new Comparison(
            made.scenario(),
            years,
            new StepSchedules(made.catalogue(), years, List.of(), List.of()),
            null,
            Made.TNUOS),
        new Volumes(years.readings().days().stream().map(date -> day(date, halfHourly)).toList())
            ::standing);
  }

  private static String steps(Impact impact) {
    assertThat(impact.sites())
        .extracting(ImpactSite::mpan)
        .containsExactly("aggregated 22 _L ALFA D01");
    ChangeBreakdown split = impact.sites().iterator().next().split();
    return split.calendar()
        + " "
        + split.timeBands()
        + " "
        + split.rates()
        + " "
        + split.rebanding();
  }

  @Test
  void theSameYearGivesNoChange() {
    assertThat(steps(compare(true, 2025))).isEqualTo("0.00 0.00 0.00 0.00");
  }

  @Test
  void halfHoursMoveAtEachStep() {
    // 2027/28 has one more weekday, at £6 + £5.20 + £1.60 + 50p. Then 262 half hours go from 2p to
    // 10p, and 3,660 MPAN-days cost 1p more.
    Impact impact = compare(true, 2027, longerRed(year(2027, "D01", "10 2 1 6")));
    assertThat(steps(impact)).isEqualTo("13.30 209.60 36.60 0.00");
    assertThat(impact.problems()).isEmpty();
  }

  @Test
  void volumesByBandSayThatTheyCannotMove() {
    Impact impact = compare(false, 2026, longerRed(year(2026, "D01", "11 2 1 5")));
    assertThat(steps(impact)).isEqualTo("0.00 0.00 36.50 0.00");
    assertThat(impact.problems())
        .extracting(Problem::code)
        .containsExactly("IMPACT_VOLUMES_BY_BAND");
  }

  @Test
  void anLlfcThatHasGoneOrAMissingScheduleLeavesThemOut() {
    Impact gone = compare(false, 2026, year(2026, "D02", "10 2 1 5"));
    assertThat(gone.lines()).isEmpty();
    assertThat(gone.problems()).extracting(Problem::code).containsExactly("IMPACT_LLFC_GONE");
    assertThat(compare(false, 2026).problems())
        .extracting(Problem::code)
        .containsExactly("IMPACT_NO_SCHEDULE");
  }
}
