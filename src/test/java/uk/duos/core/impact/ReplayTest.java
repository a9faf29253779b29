package uk.duos.core.impact;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Series;

class ReplayTest {
  private static Replay replay(int base, int target) {
    return new Replay(new ChargingYear(base).days(), new ChargingYear(target).days());
  }

  @ParameterizedTest
  @CsvSource({
    "2025, 2026, 2026-06-01, 2025-06-02",
    "2025, 2026, 2027-03-31, 2026-03-25", // 1 April 2026 is nearer, but is not a base day
    "2026, 2027, 2028-02-29, 2027-03-02",
    "2026, 2027, 2028-03-01, 2027-03-03",
    "2023, 2024, 2025-02-27, 2024-02-29",
    "2022, 2026, 2026-04-01, 2022-04-06", // 30 March 2022 is not a base day
    "2025, 2025, 2025-08-14, 2025-08-14"
  })
  void aDayTakesTheNearestBaseDayOnTheSameDayOfTheWeek(
      int base, int target, LocalDate day, LocalDate source) {
    assertThat(replay(base, target).sourceOf(day)).isEqualTo(source);
  }

  @Test
  void anyTwelveMonthsKeepTheirSeasons() {
    Replay replay =
        new Replay(
            DateRange.of(YearMonth.of(2025, 1), YearMonth.of(2025, 12)),
            new ChargingYear(2026).days());
    assertThat(replay.sourceOf(LocalDate.of(2026, 6, 1))).isEqualTo("2025-06-02");
    assertThat(replay.sourceOf(LocalDate.of(2027, 2, 1))).isEqualTo("2025-02-03");
  }

  private static Series counting(int periods) {
    return new Series(IntStream.range(0, periods).toArray(), 1L << 2);
  }

  @Test
  void anHourThatTheBaseDayLacksComesFromTheHourAfter() {
    Series day = Replay.byClock(counting(46), 48);
    assertThat(day.toString()).startsWith("[0, 1, 2, 3, 2, 3, 4, ").endsWith("45]");
    assertThat(day.estimated()).isEqualTo(0b10100);
  }

  @Test
  void halfHoursAreMatchedByClockTime() {
    assertThat(Replay.byClock(counting(48), 46).toString())
        .startsWith("[0, 1, 4, 5, ")
        .endsWith("47]");
    assertThat(Replay.byClock(counting(48), 50).toString())
        .startsWith("[0, 1, 2, 3, 2, 3, 4, ")
        .endsWith("47]");
    assertThat(Replay.byClock(counting(50), 48).toString())
        .startsWith("[0, 1, 2, 3, 6, 7, ")
        .endsWith("49]");
  }
}
