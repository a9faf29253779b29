package uk.duos.report.explain;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.charge.LineWorking;
import uk.duos.core.charge.Scenario;
import uk.duos.core.line.Element;
import uk.duos.core.meter.Channel;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.meter.Series;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.AppliedTariff;
import uk.duos.core.tariff.ScheduleIndex;
import uk.duos.report.Block;
import uk.duos.report.ReportTable;

/** Traces readings to the files that they came from. */
final class Origins {
  private final Register register;
  private final Deliveries readings;

  /** A current reading, and its delivery. */
  private record Reading(
      String meter,
      Channel channel,
      BigDecimal value,
      boolean estimated,
      Deliveries.Received from) {}

  /** What one load gave one meter. */
  private record Origin(String meter, String file, long run) {}

  private static final class Tally {
    final Set<Channel> channels = new TreeSet<>();
    long firstLine = Long.MAX_VALUE;
    long lastLine;
    long readings;
    long estimated;

    void add(Reading reading) {
      channels.add(reading.channel());
      firstLine = Math.min(firstLine, reading.from().delivery().line());
      lastLine = Math.max(lastLine, reading.from().delivery().line());
      readings++;
      estimated += reading.estimated() ? 1 : 0;
    }
  }

  private record HalfHour(
      LocalDate day, int period, @Nullable Element band, List<Reading> readings) {
    @Nullable BigDecimal value(Channel channel) {
      return readings.stream()
          .filter(reading -> reading.channel() == channel)
          .map(Reading::value)
          .findFirst()
          .orElse(null);
    }
  }

  Origins(Scenario scenario, Deliveries readings) {
    this.register = scenario.register();
    this.readings = readings;
  }

  /** The meters that some MPANs are charged on, on a day. */
  private List<String> metersOf(Collection<String> mpans, LocalDate day) {
    return mpans.stream()
        .flatMap(mpan -> register.on(mpan, day).stream())
        .map(Site::meter)
        .distinct()
        .toList();
  }

  private List<Reading> at(List<String> meters, LocalDate date, int period) {
    List<Reading> found = new ArrayList<>();
    for (String meter : meters) {
      for (Channel channel : Channel.ALL) {
        readings
            .origin(meter, date, channel, period)
            .ifPresent(
                received -> {
                  Series series = requireNonNull(received.delivery().day().series(channel));
                  found.add(
                      new Reading(
                          meter,
                          channel,
                          Decimals.kilo(series.value(period)),
                          series.isEstimated(period),
                          received));
                });
      }
    }
    return found;
  }

  /** The readings of some MPANs in one half hour. */
  ReportTable<?> halfHour(String title, List<String> mpans, Instant start) {
    LocalDate day = SettlementDays.dayOf(start);
    return ReportTable.of(title, at(metersOf(mpans, day), day, SettlementDays.periodOf(start)))
        .code("Meter", Reading::meter)
        .code("Channel", reading -> reading.channel().name())
        .number("kWh or kVArh", Reading::value)
        .text("Flag", reading -> reading.estimated() ? "estimated" : "actual")
        .text("File", reading -> reading.from().delivery().source())
        .code("Day starts on line", reading -> reading.from().delivery().line())
        .code("Loaded by run", reading -> reading.from().run());
  }

  /** The files whose readings are current in a month, on the registered days of some MPANs. */
  Block files(Collection<String> mpans, YearMonth month) {
    Map<Origin, Tally> files =
        new TreeMap<>(
            Comparator.comparing(Origin::meter)
                .thenComparingLong(Origin::run)
                .thenComparing(Origin::file));
    for (LocalDate day : DateRange.of(month).days()) {
      List<String> meters = metersOf(mpans, day);
      for (int period = 0; period < SettlementDays.periods(day); period++) {
        for (Reading reading : at(meters, day, period)) {
          files
              .computeIfAbsent(
                  new Origin(
                      reading.meter(), reading.from().delivery().source(), reading.from().run()),
                  unused -> new Tally())
              .add(reading);
        }
      }
    }
    return files.isEmpty()
        ? Block.paragraph("There are no readings on the month's registered days.")
        : ReportTable.of("Where the readings came from", files.entrySet())
            .code("Meter", row -> row.getKey().meter())
            .text("File", row -> row.getKey().file())
            .code(
                "Days start on lines",
                row -> row.getValue().firstLine + " to " + row.getValue().lastLine)
            .code("Loaded by run", row -> row.getKey().run())
            .code("Channels", row -> row.getValue().channels.stream().map(Channel::name).toList())
            .number("Readings", row -> row.getValue().readings)
            .number("Estimated", row -> row.getValue().estimated);
  }

  /**
   * Every registered half hour of an MPAN's month, with the band in which its lines placed it.
   *
   * @param spelt spells a start, given its label in the CSV files
   */
  Block halfHours(
      String mpan, YearMonth month, List<LineWorking> workings, UnaryOperator<String> spelt) {
    List<HalfHour> rows = new ArrayList<>();
    for (LocalDate day : DateRange.of(month).days()) {
      List<String> meters = metersOf(List.of(mpan), day);
      Optional<AppliedTariff> tariff =
          workings.stream()
              .filter(working -> working.line().span().contains(day))
              .map(working -> working.terms().tariff())
              .findFirst();
      for (int period = 0; !meters.isEmpty() && period < SettlementDays.periods(day); period++) {
        rows.add(
            new HalfHour(
                day,
                period,
                tariff.isEmpty() ? null : band(tariff.get(), day, period),
                at(meters, day, period)));
      }
    }
    ReportTable<HalfHour> table =
        ReportTable.of("Half hours", rows)
            .code("Start", row -> spelt.apply(SettlementDays.label(row.day(), row.period())))
            .text("Band", HalfHour::band);
    for (Channel channel : Channel.ALL) {
      table = table.number(channel.name(), row -> row.value(channel));
    }
    return table
        .text(
            "Flag",
            row ->
                row.readings().isEmpty()
                    ? "missing"
                    : row.readings().stream().anyMatch(Reading::estimated) ? "estimated" : "actual")
        .text(
            "File",
            row ->
                row.readings().stream()
                    .map(reading -> reading.from().delivery().source())
                    .distinct()
                    .toList())
        .top(Integer.MAX_VALUE);
  }

  private static @Nullable Element band(AppliedTariff tariff, LocalDate day, int period) {
    List<Element> elements = Element.unitsOf(tariff.kind());
    int band =
        switch (tariff.kind().units()) {
          case SINGLE -> 0;
          case TWO_RATE -> ScheduleIndex.UNKNOWN_BAND;
          case BANDED ->
              tariff.schedule()
                  .bands(tariff.kind().scheme(), day)[
                  SettlementDays.slot(SettlementDays.periods(day), period)];
        };
    return band < elements.size() ? elements.get(band) : null;
  }
}
