package uk.duos.job;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.Volumes;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Bill;
import uk.duos.core.charge.ChargeLine;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Pricer;
import uk.duos.core.charge.Scenario;
import uk.duos.core.charge.Usage;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.meter.Delivery;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.Schedule;
import uk.duos.input.readings.ReadingOptions;
import uk.duos.input.readings.ReadingsPlan;
import uk.duos.input.readings.ReadingsPlanner;
import uk.duos.input.register.RegisterReader;
import uk.duos.input.schedule.ScheduleOptions;
import uk.duos.input.schedule.ScheduleSource;
import uk.duos.input.schedule.ScheduleSources;
import uk.duos.input.volumes.VolumesReader;
import uk.duos.io.InputFile;
import uk.duos.warehouse.InputKind;
import uk.duos.warehouse.LoadedFile;

/** Charges a few sites straight from their files, in memory, with no Spark and no warehouse. */
public final class DirectPricing {
  private final Map<String, LoadedFile> inputs = new TreeMap<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Deliveries deliveries = new Deliveries();
  private final Basis basis;
  private final Volumes volumes;

  /** Reads a portfolio's schedules, register and readings. */
  public DirectPricing(Portfolio portfolio, ChargeSettings settings) {
    ScheduleOptions options = portfolio.scheduleOptions();
    List<ScheduleSource> sources = ScheduleSources.find(portfolio.files(InputKind.TARIFFS));
    CompletableFuture<List<Loaded<Schedule>>> reading =
        CompletableFuture.supplyAsync(
            () -> sources.parallelStream().map(source -> source.read(options)).toList());
    List<Site> sites = new ArrayList<>();
    for (InputFile file : portfolio.files(InputKind.SITES)) {
      sites.addAll(
          take(
              file.name(),
              Fingerprints.of(InputKind.SITES, List.of(file), ""),
              RegisterReader.read(file)));
    }
    Set<String> seen = new HashSet<>();
    portfolio
        .files(InputKind.READINGS)
        .forEach(file -> readReadings(file, portfolio.readingOptions(file), seen));
    List<Volume> delivered = new ArrayList<>();
    for (InputFile file : portfolio.files(InputKind.VOLUMES)) {
      LoadedFile fingerprint = Fingerprints.of(InputKind.VOLUMES, List.of(file), "");
      if (seen.add(fingerprint.identity())) {
        delivered.addAll(take(file.name(), fingerprint, VolumesReader.read(file)));
      }
    }
    volumes = new Volumes(delivered);
    List<Loaded<Schedule>> read = reading.join();
    List<Schedule> schedules = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      schedules.addAll(
          take(
              sources.get(i).name(),
              Fingerprints.of(InputKind.TARIFFS, sources.get(i).files(), options.toString()),
              read.get(i)));
    }
    basis = new Basis(new Register(sites), schedules, settings);
  }

  private <T> List<T> take(String name, LoadedFile file, Loaded<T> loaded) {
    inputs.put(name, file.withRows(loaded.rows().size()));
    problems.addAll(loaded.problems());
    return loaded.rows();
  }

  private void readReadings(InputFile file, ReadingOptions options, Set<String> seen) {
    LoadedFile fingerprint = Fingerprints.of(InputKind.READINGS, List.of(file), options.identity());
    if (seen.add(fingerprint.identity())) {
      ReadingsPlan plan = ReadingsPlanner.plan(file, options, ReadingsLoad.SPLIT_BYTES);
      List<Delivery> delivered = new ArrayList<>();
      List<Problem> found = new ArrayList<>(plan.problems());
      plan.parts().forEach(part -> found.addAll(part.read(delivered::add)));
      take(file.name(), fingerprint, new Loaded<>(delivered, found))
          .forEach(delivery -> deliveries.add(1, delivery));
    }
  }

  /** The files that were read, by name. */
  public Map<String, LoadedFile> inputs() {
    return inputs;
  }

  public Basis basis() {
    return basis;
  }

  public Volumes volumes() {
    return volumes;
  }

  /** What the embedded sites, and these standing volumes, cost their networks. */
  public LdnoJob.Result ldno(List<Volume> standing) {
    return LdnoJob.run(basis, months(), deliveries, standing);
  }

  private Optional<DateRange> months() {
    return basis.settings().months(deliveries.wholeDays().or(volumes::days));
  }

  public Charges charge() {
    Optional<DateRange> months = months();
    List<Cluster> clusters = new ArrayList<>(basis.clusters());
    deliveries.meters().stream()
        .filter(meter -> basis.register().covering(meter).isEmpty())
        .map(Cluster::of)
        .forEach(clusters::add);
    Scenario scenario = basis.scenario();
    List<Bill> bills = new ArrayList<>();
    for (YearMonth month : months.map(DateRange::months).orElse(List.of())) {
      clusters.forEach(cluster -> bills.add(Pricer.price(scenario, cluster, month, deliveries)));
    }
    return new Charges(
        months,
        bills.stream().flatMap(bill -> bill.lines().stream()).sorted(ChargeLine.ORDER).toList(),
        bills.stream().flatMap(bill -> bill.usage().stream()).sorted(Usage.ORDER).toList(),
        Stream.of(
                problems.stream(),
                basis.problems(months).stream(),
                bills.stream().flatMap(bill -> bill.problems().stream()))
            .flatMap(Function.identity())
            .toList());
  }
}
