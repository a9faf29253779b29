package uk.duos.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import uk.duos.api.Duos;
import uk.duos.api.request.LoadRequest;
import uk.duos.core.Labels;
import uk.duos.job.ChargeJob;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.RequestResolver;
import uk.duos.job.run.RunExecutor;
import uk.duos.warehouse.journal.InputKind;

/**
 * Runs the product's jobs in this JVM, on a warm Spark session, up to and including their Delta
 * commits.
 */
final class Product {
  private final SparkSession spark;

  Product(SparkSession spark) {
    this.spark = spark;
  }

  /** Loads some parts of a portfolio folder. */
  void load(Path folder, Path warehouse, InputKind... kinds) {
    LoadRequest request = LoadRequest.create();
    for (InputKind kind : kinds) {
      String name =
          Labels.of(kind) + (kind == InputKind.SITES || kind == InputKind.CLAIMS ? ".csv" : "");
      request = request.withOption(Labels.of(kind), folder.resolve(name));
    }
    Duos.on(spark, warehouse.toString()).load(request);
  }

  void loadAll(Path folder, Path warehouse) {
    load(folder, warehouse, InputKind.TARIFFS, InputKind.SITES, InputKind.READINGS);
  }

  void charge(Path warehouse) throws IOException {
    charge(warehouse, Map.of());
  }

  /** Prices everything, stores the lines and the usage, and writes no report. */
  void charge(Path warehouse, Map<String, Object> months) throws IOException {
    Map<String, Object> options = new HashMap<>(months);
    options.put("warehouse", warehouse.toString());
    options.put("all", true);
    new RunExecutor(spark, Clock.systemUTC(), message -> {})
        .execute(
            new BareCharge(),
            new RequestResolver(Map.of(), Map.of()).resolve(options, null, Map.of(), false));
  }

  private static final class BareCharge implements Job {
    @Override
    public String command() {
      return "benchmark";
    }

    @Override
    public Files files() {
      return Files.NONE;
    }

    @Override
    public void run(JobContext context) {
      ChargeJob.charge(context, true);
    }
  }
}
