package uk.duos.generate;

import java.time.LocalDate;
import java.util.Arrays;
import uk.duos.core.calendar.DayType;
import uk.duos.core.calendar.SettlementDays;

/** How a kind of site uses power through the day, the week and the year. */
enum Profile {
  OFFICE(
      "Offices",
      10,
      26,
      "28 27 27 27 28 32 45 68 90 98 100 100 98 99 97 94 86 70 50 40 35 32 30 29",
      "100 98 92 85 84 88 92 90 86 89 95 97"),
  SCHOOL(
      "Academy",
      4,
      22,
      "18 18 18 18 19 24 38 62 88 98 100 100 96 90 82 64 46 36 30 26 22 20 19 18",
      "100 92 92 72 76 74 62 38 76 82 96 84"),
  FACTORY(
      "Works",
      22,
      52,
      "30 30 29 29 32 48 82 96 100 99 97 98 90 96 98 95 88 80 76 74 68 52 36 31",
      "98 100 98 93 93 92 90 84 94 97 99 86"),
  COLD_STORE(
      "Cold Store",
      85,
      44,
      "72 70 69 68 68 70 76 84 90 93 96 98 100 100 99 97 94 90 86 82 79 77 75 73",
      "68 68 72 78 86 95 100 99 90 81 73 71"),
  SHOP(
      "Superstore",
      92,
      30,
      "42 41 41 42 45 54 72 88 95 97 98 99 100 100 99 99 100 99 96 92 84 68 50 44",
      "94 92 90 88 91 96 100 99 92 91 94 99"),
  HOTEL(
      "Hotel",
      100,
      24,
      "46 42 40 40 42 52 74 90 88 78 72 74 78 74 70 72 80 92 100 99 92 80 66 54",
      "92 92 90 88 88 92 96 97 90 91 94 100"),
  HOSPITAL(
      "Hospital",
      55,
      34,
      "62 60 60 60 61 64 72 84 95 99 100 100 99 98 97 94 90 85 80 76 73 70 67 64",
      "100 99 96 92 91 94 97 96 93 95 98 99");

  private static final int HOURS = 24;

  /** What such a site is called. */
  final String noun;

  /** Its reactive import as a percentage of its active import. */
  final int reactivePercent;

  private final int weekendPercent;
  private final String hours;
  private final String months;

  /**
   * A kind of site.
   *
   * @param weekendPercent how much of a weekday's rise above the night's load a weekend sees
   * @param hours a weekday's load in each hour, as a percentage of the peak
   * @param months the load in each month from January, likewise
   */
  Profile(String noun, int weekendPercent, int reactivePercent, String hours, String months) {
    this.noun = noun;
    this.weekendPercent = weekendPercent;
    this.reactivePercent = reactivePercent;
    this.hours = hours;
    this.months = months;
  }

  /** The load in each half hour of a day, in thousandths of the peak. */
  int[] loads(LocalDate day) {
    int[] byHour = numbers(hours);
    int night = Arrays.stream(byHour).min().orElseThrow();
    int open = DayType.of(day) == DayType.WEEKEND ? weekendPercent : 100;
    int season = numbers(months)[day.getMonthValue() - 1];
    int[] loads = new int[SettlementDays.periods(day)];
    for (int period = 0; period < loads.length; period++) {
      int slot = SettlementDays.slot(loads.length, period);
      int weekday = 5 * (byHour[slot / 2] + byHour[(slot + 1) / 2 % HOURS]);
      loads[period] = (10 * night + (weekday - 10 * night) * open / 100) * season / 100;
    }
    return loads;
  }

  private static int[] numbers(String list) {
    return Arrays.stream(list.split(" ")).mapToInt(Integer::parseInt).toArray();
  }
}
