package uk.duos.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import uk.duos.core.Labels;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.MissingReactive;
import uk.duos.core.problem.UsageException;
import uk.duos.core.site.SiteSelector;
import uk.duos.input.books.ResidualBandReader;
import uk.duos.input.books.RuleBookReader;
import uk.duos.input.books.TransmissionResidualReader;
import uk.duos.warehouse.journal.JournalEntry;

/** The settings that decide a run's figures: how they are read, recorded and taken up again. */
public final class RunSettings {
  public static final String ONLY = "only";

  /**
   * These say where and how a command runs, not what it works out. {@code conf} may also hold
   * passwords.
   */
  private static final List<String> NOT_RECORDED =
      List.of(
          "warehouse",
          "out",
          "master",
          "conf",
          "verbose",
          "strict",
          "full",
          "all",
          "as-of",
          "single-writer",
          "work-folder",
          "publish-to",
          "tables",
          "catalog");

  private RunSettings() {}

  public static ChargeSettings charging(Settings settings) {
    Optional<YearMonth> from = settings.get(Options.FROM);
    Optional<LocalDate> lastDay = settings.get(Options.LAST_DAY);
    Optional<YearMonth> to = lastDay.map(YearMonth::from);
    if (from.isPresent() && to.isPresent() && from.get().isAfter(to.get())) {
      throw new UsageException(
          "--from "
              + from.get()
              + " is after --to "
              + settings.text("to").orElseThrow()
              + ". Swap them.");
    }
    return new ChargeSettings(
        from.orElse(null),
        lastDay.map(day -> YearMonth.from(day.plusDays(1)).minusMonths(1)).orElse(null),
        lastDay
            .filter(day -> day.getDayOfMonth() < day.lengthOfMonth())
            .map(day -> new DateRange(day.withDayOfMonth(1), day))
            .orElse(null),
        settings.get(Options.MISSING_REACTIVE).orElse(MissingReactive.ESTIMATE),
        RuleBookReader.read(settings.merged()),
        ResidualBandReader.read(settings.merged()),
        TransmissionResidualReader.read(settings.merged()));
  }

  /**
   * What a run records, with the shipped rule books, limits and tariffs spelt out, so that a later
   * program repeats it alike.
   */
  public static Config recorded(Settings settings) {
    Config all =
        RuleBookReader.merged(settings.merged())
            .withFallback(ResidualBandReader.merged(settings.merged()))
            .withFallback(TransmissionResidualReader.merged(settings.merged()))
            .withFallback(settings.merged())
            .withFallback(
                ConfigFactory.parseMap(
                    Map.of("missing-reactive", Labels.of(MissingReactive.ESTIMATE))));
    return NOT_RECORDED.stream().reduce(all, Config::withoutPath, (one, other) -> other);
  }

  public static String json(Settings settings) {
    return recorded(settings).root().render(ConfigRenderOptions.concise());
  }

  /** The MPANs and tags that {@code --only} names. There are none if one of them is "all". */
  public static List<String> only(Settings settings) {
    List<String> typed =
        settings.texts(ONLY).stream()
            .flatMap(text -> text.contains("=") ? Stream.of(text) : Stream.of(text.split(",", -1)))
            .map(String::strip)
            .toList();
    return typed.stream().map(SiteSelector::parse).anyMatch(SiteSelector.ALL::equals)
        ? List.of()
        : typed;
  }

  /** The run that {@code --as-of} names. */
  public static Optional<Long> asOf(Settings settings) {
    return settings.get(Options.AS_OF);
  }

  /** The settings of a recorded run in place of those in {@code duos.conf}. Flags still win. */
  public static Settings repeating(Settings settings, JournalEntry run) {
    Config file = ConfigFactory.parseString(run.settings());
    for (String key : NOT_RECORDED) {
      file = file.withFallback(settings.file().withOnlyPath(key));
    }
    return settings.withFile(file);
  }
}
