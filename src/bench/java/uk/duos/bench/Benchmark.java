package uk.duos.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import uk.duos.api.Duos;
import uk.duos.core.site.Site;
import uk.duos.generate.Plan;
import uk.duos.generate.PortfolioGenerator;
import uk.duos.input.register.RegisterReader;
import uk.duos.io.InputFile;
import uk.duos.io.Location;
import uk.duos.warehouse.journal.InputKind;

/**
 * Times the product beside DuckDB and Spark SQL, and against itself at other sizes, all in one JVM.
 * Arguments: a scratch folder, the MPAN-years, and which parts to run.
 */
public final class Benchmark {
  private static final long SEED = 1;

  private final Path work;
  private final int mpans;
  private final SparkSession spark;
  private final Product product;

  private Benchmark(Path work, int mpans) {
    this.work = work;
    this.mpans = mpans;
    spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", 4L * Runtime.getRuntime().availableProcessors())
            .config("spark.local.dir", work.resolve("spark").toString())
            .getOrCreate();
    product = new Product(spark);
  }

  public static void main(String[] args) throws Exception {
    Benchmark benchmark =
        new Benchmark(Path.of(args[0]), args.length > 1 ? Integer.parseInt(args[1]) : 5000);
    List<String> parts =
        args.length > 2
            ? List.of(args).subList(2, args.length)
            : List.of("rivals", "reports", "growth");
    Measure.row("Work", "duos", "Against", "Ratio");
    Measure.row("---", "---", "---", "---");
    Path portfolio = benchmark.generate("portfolio", Plan.of(benchmark.mpans, 1, SEED).inOneFile());
    Path warehouse = benchmark.work.resolve("warehouse");
    benchmark.product.loadAll(portfolio, warehouse);
    benchmark.product.charge(warehouse);
    if (parts.contains("rivals")) {
      benchmark.rivals(portfolio, warehouse);
    }
    if (parts.contains("reports")) {
      benchmark.reports(portfolio, warehouse);
    }
    if (parts.contains("what-if")) {
      WhatIfBenchmark.run(Duos.on(benchmark.spark, warehouse.toString()), benchmark.work);
    }
    if (parts.contains("growth")) {
      benchmark.growth();
      benchmark.oneMoreMonth();
    }
    benchmark.spark.stop();
  }

  private Path generate(String name, Plan plan) throws IOException {
    Path folder = work.resolve(name);
    Measure.delete(folder);
    PortfolioGenerator.write(Location.local(folder), plan);
    return folder;
  }

  private void rivals(Path portfolio, Path warehouse) throws Exception {
    try (Rivals rivals = new Rivals(work)) {
      Path again = work.resolve("again");
      Measure.ratio(
          "Loading one day-per-row CSV file",
          Measure.ofLong(() -> Measure.delete(again), () -> product.loadAll(portfolio, again)),
          "DuckDB",
          Measure.ofLong(() -> {}, () -> rivals.duckLoad(portfolio)));
      rivals.prepare(spark, portfolio);
      double sparkSql = Measure.ofLong(() -> {}, () -> rivals.sparkCharge(spark));
      rivals.duckCharge();
      long checked = rivals.check(warehouse);
      double[] times = Measure.inTurn(() -> product.charge(warehouse), rivals::duckCharge);
      double ours = times[0];
      Measure.ratio("Charging", ours, "DuckDB", times[1]);
      Measure.ratio("Charging", ours, "Spark SQL", sparkSql);
      Measure.row("MPAN-months on which all three agree", Long.toString(checked), "", "");
      Measure.row(
          "Storage",
          String.format(
              Locale.ROOT,
              "%.2f bytes a reading",
              Measure.bytes(warehouse.resolve("readings")) / (3.0 * rivals.halfHours())),
          "",
          "");
    }
  }

  /** Whole commands, with their reports. */
  private void reports(Path portfolio, Path warehouse) throws Exception {
    Duos duos = Duos.on(spark, warehouse.toString());
    String out = work.resolve("reports").toString();
    List<Site> sites =
        RegisterReader.read(
                new InputFile("sites.csv", Location.local(portfolio.resolve("sites.csv"))))
            .rows()
            .stream()
            .filter(site -> site.micKva() != null)
            .toList();
    String all = claims("all.csv", sites);
    Site middle =
        sites.stream()
            .skip(sites.size() / 2)
            .filter(site -> site.connection() == null)
            .findFirst()
            .orElseThrow();
    String one = claims("one.csv", List.of(middle));

    double charge = Measure.median(() -> duos.command("charge", "--all", "--out", out));
    Measure.ratio(
        "Backdating every import MPAN",
        Measure.median(() -> duos.command("backdate", "--claims", all, "--out", out)),
        "`charge`",
        charge);
    Measure.ratio(
        "Tariff impact",
        Measure.median(
            () -> duos.command("impact", "--base", "2025/26", "--target", "2026/27", "--out", out)),
        "`charge`",
        charge);
    Measure.ratio(
        "Audit", Measure.median(() -> duos.command("audit", "--out", out)), "`charge`", charge);
    long stored = Measure.bytes(warehouse.resolve("readings"));
    Measure.share(
        "One MPAN's claim", () -> duos.command("backdate", "--claims", one, "--out", out), stored);
    Measure.share(
        "One MPAN's `explain`", () -> duos.command("explain", middle.mpan(), "2025-12"), stored);
  }

  /** Writes one claim that corrects the capacity of these sites for the whole year. */
  private String claims(String name, List<Site> sites) throws IOException {
    Path file = work.resolve(name);
    Files.write(
        file,
        Stream.concat(
                Stream.of("claim,mpan,reason,requested_on,wrong_since,mic_kva,justification"),
                sites.stream()
                    .map(
                        site ->
                            "Survey,"
                                + site.mpan()
                                + ",capacity-error,2026-04-01,2025-04-01,125,A survey")
                    .distinct())
            .toList());
    return file.toString();
  }

  /** Loading and charging, at a tenth of the size and then ten times that in each direction. */
  private void growth() throws Exception {
    double small = loadAndCharge(Plan.of(mpans / 10, 1, SEED));
    Measure.ratio(
        "Loading and charging ten times the MPANs",
        loadAndCharge(Plan.of(mpans, 1, SEED)),
        mpans / 10 + " MPANs for a year",
        small);
    Measure.ratio(
        "Loading and charging ten times the years",
        loadAndCharge(Plan.of(mpans / 10, 10, SEED)),
        mpans / 10 + " MPANs for a year",
        small);
  }

  private double loadAndCharge(Plan plan) throws Exception {
    Path portfolio = generate("grown", plan);
    Path warehouse = work.resolve("again");
    return Measure.median(
        () -> Measure.delete(warehouse),
        () -> {
          product.loadAll(portfolio, warehouse);
          product.charge(warehouse);
        });
  }

  /**
   * Both warehouses have the register and the schedules already; one also has six years of readings
   * and their charges.
   */
  private void oneMoreMonth() throws Exception {
    Plan history = Plan.of(mpans / 5, 6, SEED);
    Path portfolio = generate("grown", history);
    Path full = work.resolve("six-years");
    Path empty = work.resolve("no-years");
    product.loadAll(portfolio, full);
    product.charge(full);
    product.load(portfolio, empty, InputKind.TARIFFS, InputKind.SITES);
    double[] times = new double[2];
    for (int side = 0; side < 2; side++) {
      Path warehouse = side == 0 ? full : empty;
      YearMonth[] month = {history.last()};
      times[side] =
          Measure.median(
              () -> {
                month[0] = month[0].plusMonths(1);
                generate("month", history.during(month[0], 1));
              },
              () -> {
                product.load(work.resolve("month"), warehouse, InputKind.READINGS);
                product.charge(
                    warehouse, Map.of("from", month[0].toString(), "to", month[0].toString()));
              });
    }
    Measure.ratio(
        "One more month for " + history.mpans() + " MPANs, on top of six years",
        times[0],
        "with no earlier readings",
        times[1]);
  }
}
