package uk.duos.settings;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import uk.duos.core.Labels;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.MissingReactive;
import uk.duos.core.extract.ExtractPeriod;

/** Every option, and how the typed ones are read. */
public final class Options {
  private static final Set<String> NAMES =
      new HashSet<>(
          List.of(
              // Paths and lists.
              "warehouse",
              "out",
              "work-folder",
              "publish-to",
              "tables",
              "catalog",
              "tariffs",
              "sites",
              "readings",
              "volumes",
              "billed",
              "claims",
              "extra-lines",
              "payments",
              "base-rates",
              "what-if",
              "despite-errors",
              "scenarios",
              "scenario",
              "file",
              "only",
              // Switches.
              "strict",
              "full",
              "all",
              "mirror",
              "built-in-rates",
              "replace-history",
              "single-writer",
              "no-audit",
              "estimate-missing",
              "reband",
              "dry-run",
              "half-hours",
              "from-files",
              // Spark.
              "master",
              "conf",
              // Read by the readers of files.
              "distributor",
              "gsp-group",
              "time-basis",
              "labels",
              "unit",
              "mpan",
              "channel",
              "layout",
              "date-order",
              "decimal-mark",
              "day-shift",
              "signed",
              "cumulative",
              "fill-down",
              "first-period",
              "ignore-trailer-count",
              // Blocks of duos.conf.
              "rule-books",
              "residual-bands",
              "tnuos-residual",
              "files",
              "layouts",
              "columns",
              "meters",
              "channels",
              "flags",
              "sheets",
              "keep",
              "header",
              "billed-columns",
              "billed-elements",
              "billed-codes",
              "invoicing",
              "claim-letter",
              // Of the command line alone.
              "verbose",
              "help",
              "format",
              "llfc",
              "tariff",
              "annex",
              "sources",
              "mpans",
              "years",
              "seed",
              "one-file",
              "save-layout"));

  public static final Setting<YearMonth> FROM = month("from");
  public static final Setting<YearMonth> TO = month("to");

  /** The same option where it may be a day. A month gives its last. */
  static final Setting<LocalDate> LAST_DAY =
      setting(
          "to",
          "a month, as in 2025-04, or a day, as in 2025-04-15",
          text ->
              Optional.of(
                      text.length() > "2025-04".length()
                          ? LocalDate.parse(text)
                          : YearMonth.parse(text).atEndOfMonth())
                  .filter(day -> isLikely(day.getYear())));

  public static final Setting<MissingReactive> MISSING_REACTIVE =
      setting(
          "missing-reactive",
          "estimate or zero",
          text -> Labels.parse(MissingReactive.class, text));
  public static final Setting<Long> AS_OF = run("as-of");
  public static final Setting<Long> RUN = run("run");
  public static final Setting<BigDecimal> TOLERANCE =
      setting(
          "tolerance",
          "a sum in pounds that is not negative, as in 0.02",
          text ->
              Optional.of(text.strip().replaceFirst("^£", ""))
                  .filter(sum -> sum.matches("\\d{1,12}(\\.\\d{0,6})?|\\.\\d{1,6}"))
                  .map(BigDecimal::new));
  public static final Setting<Integer> PACKS =
      setting(
          "packs",
          "a number of evidence packs, or all",
          text ->
              Optional.of(text.equalsIgnoreCase("all") ? Integer.MAX_VALUE : Integer.parseInt(text))
                  .filter(count -> count >= 0));
  public static final Setting<BigDecimal> REFUND_INTEREST =
      setting(
          "refund-interest",
          "a percentage a year under 100, as in 8, or 0 for none",
          text ->
              Optional.of(text.strip().replaceFirst("\\s*%$", ""))
                  .filter(rate -> rate.matches("\\d{1,2}(\\.\\d{1,4})?"))
                  .map(BigDecimal::new));
  public static final Setting<LocalDate> REQUEST_DATE =
      day("request-date", "a day, as in 2026-04-01");
  public static final Setting<BigDecimal> SOLAR_YIELD =
      setting(
          "solar-yield",
          "the kWh that a kWp gives in a year, as in 950",
          text ->
              Optional.of(text.strip())
                  .filter(kwh -> kwh.matches("[1-9]\\d{2}(\\.\\d{1,3})?|[12]\\d{3}(\\.\\d{1,3})?"))
                  .map(BigDecimal::new));
  public static final Setting<ChargingYear> BASE = year("base");
  public static final Setting<ChargingYear> TARGET = year("target");
  public static final Setting<DateRange> BASE_READINGS =
      setting("base-readings", "twelve months, as in 2025-01..2025-12", Options::twelveMonths);
  public static final Setting<ExtractPeriod> BY =
      setting("by", "year or month", text -> Labels.parse(ExtractPeriod.class, text));
  public static final Setting<ChargingYear> YEAR = year("year");
  public static final Setting<BigDecimal> UPLIFT =
      setting(
          "uplift",
          "a percentage, as in 5%, 0% or -2.5%",
          text ->
              Optional.of(text.strip().replaceFirst("\\s*%$", ""))
                  .filter(rise -> rise.matches("(\\+?\\d{1,3}|-\\d{1,2})(\\.\\d{1,2})?"))
                  .map(BigDecimal::new));
  public static final Setting<String> SAVE = budgetName("save");
  public static final Setting<String> AGAINST = budgetName("against");
  public static final Setting<YearMonth> MONTH = month("month");
  public static final Setting<YearMonth> SINCE = month("since");
  public static final Setting<LocalDate> DATE = day("date", "a date, as in 2025-07-05");
  public static final Setting<Long> RETAIN_HOURS =
      setting(
          "retain-hours",
          "a whole number of hours",
          text -> Optional.of(Long.parseLong(text)).filter(hours -> hours >= 0));

  private Options() {}

  /** Whether any command has an option, or {@code duos.conf} a block, of this name. */
  public static boolean isKnown(String name) {
    return NAMES.contains(name);
  }

  private static <T> Setting<T> setting(
      String name, String expected, Function<String, Optional<T>> parser) {
    NAMES.add(name);
    return new Setting<>(name, expected, parser);
  }

  private static Setting<String> budgetName(String name) {
    return setting(
        name,
        "a budget's name of up to 60 characters, as in board",
        text -> Optional.of(text.strip()).filter(words -> words.matches("\\P{Cc}{1,60}")));
  }

  private static Setting<Long> run(String name) {
    return setting(
        name,
        "the number of a run, as 'duos status' lists them",
        text -> Optional.of(Long.parseLong(text)).filter(run -> run > 0));
  }

  private static Setting<YearMonth> month(String name) {
    return setting(
        name,
        "a month, as in 2025-04",
        text -> Optional.of(YearMonth.parse(text)).filter(month -> isLikely(month.getYear())));
  }

  private static Setting<LocalDate> day(String name, String expected) {
    return setting(
        name,
        expected,
        text -> Optional.of(LocalDate.parse(text)).filter(day -> isLikely(day.getYear())));
  }

  private static Setting<ChargingYear> year(String name) {
    return setting(
        name,
        "a charging year, as in 2025/26",
        text -> ChargingYear.parse(text).filter(year -> isLikely(year.start())));
  }

  private static boolean isLikely(int year) {
    return year >= 1990 && year < 2100;
  }

  private static Optional<DateRange> twelveMonths(String text) {
    String[] ends = text.strip().split("\\s*\\.\\.\\s*", -1);
    if (ends.length != 2) {
      return Optional.empty();
    }
    boolean months = ends[0].length() == "2025-01".length();
    LocalDate from = months ? YearMonth.parse(ends[0]).atDay(1) : LocalDate.parse(ends[0]);
    LocalDate to = months ? YearMonth.parse(ends[1]).atEndOfMonth() : LocalDate.parse(ends[1]);
    return from.plusYears(1).equals(to.plusDays(1))
        ? Optional.of(new DateRange(from, to))
        : Optional.empty();
  }
}
