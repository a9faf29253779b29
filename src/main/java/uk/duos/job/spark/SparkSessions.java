package uk.duos.job.spark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import uk.duos.compat.ScalaCollections;
import uk.duos.compat.SparkVersion;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.problem.DuosException;
import uk.duos.io.HadoopLocation;
import uk.duos.settings.Settings;

/**
 * Starts the embedded Spark, or joins the one that {@code spark-submit} or a calling program set
 * up.
 */
public final class SparkSessions {
  private SparkSessions() {}

  /**
   * Starts Spark in the background, as the first seconds of a command do not need it. If nothing
   * has been said about Spark, it starts only when some work is large enough to repay that.
   */
  public static TaskRunner start(Settings settings, @Nullable SparkSession given) {
    Map<String, String> conf = new HashMap<>(settings.sparkSettings());
    settings.text("master").ifPresent(master -> conf.put("spark.master", master));
    Optional<SparkSession> active = active(given);
    CompletableFuture<SparkSession> session = new CompletableFuture<>();
    Thread starter =
        new Thread(
            () ->
                session.completeAsync(
                    () -> active.orElseGet(() -> warmed(session(conf))), Runnable::run),
            "spark-start");
    starter.setDaemon(true);
    Progress progress = Boolean.getBoolean("duos.terminal") ? SparkSessions::bar : Progress.NONE;
    if (active.isEmpty()
        && conf.isEmpty()
        && System.getProperties().stringPropertyNames().stream()
            .noneMatch(name -> name.startsWith("spark."))) {
      return TaskRunner.onDemand(starter::start, session::join, progress);
    }
    starter.start();
    return new TaskRunner(session::join, progress);
  }

  /** Plans a query and does not run it, which loads most of Spark SQL before the first job. */
  private static SparkSession warmed(SparkSession spark) {
    TaskRunner.numbered(spark, 1, index -> new byte[0]).queryExecution().executedPlan();
    return spark;
  }

  public static SparkSession session(Map<String, String> given) {
    SparkConf conf = new SparkConf();
    given.forEach(conf::set);
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "duos")
        // With a class loader for each session, executors compile the same code again and again.
        .setIfMissing("spark.sql.artifact.isolation.enabled", "false")
        .setIfMissing("spark.sql.session.timeZone", SettlementDays.UK.getId())
        .setIfMissing("spark.sql.datetime.java8API.enabled", "true")
        .setIfMissing(
            "spark.sql.warehouse.dir",
            Path.of(System.getProperty("java.io.tmpdir"), "duos-spark-warehouse").toString())
        .setIfMissing("spark.databricks.delta.snapshotPartitions", "1")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (SparkVersion.running().hasDeltaConnector()) {
      conf.setIfMissing("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
          .setIfMissing(
              "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");
    }
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing(
              "spark.sql.shuffle.partitions",
              Integer.toString(2 * Runtime.getRuntime().availableProcessors()));
    } else if (System.getProperty("duos.jars") != null) {
      conf.setIfMissing("spark.jars", System.getProperty("duos.jars"));
    }
    try {
      return SparkSession.builder().config(conf).getOrCreate();
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw new DuosException(
          "Spark could not start with master "
              + conf.get("spark.master")
              + ": "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + ". Check --master and --conf.",
          e);
    }
  }

  private static Optional<SparkSession> active(@Nullable SparkSession given) {
    return given != null || SparkSession.getActiveSession().isEmpty()
        ? Optional.ofNullable(given)
        : Optional.of(SparkSession.getActiveSession().get());
  }

  /** Whether tasks run on this machine. It does not wait for Spark, which may still be starting. */
  public static boolean isLocal(Settings settings, @Nullable SparkSession given) {
    return active(given)
        .map(spark -> spark.sparkContext().master())
        .or(() -> settings.text("master"))
        .orElseGet(
            () ->
                settings
                    .sparkSettings()
                    .getOrDefault("spark.master", System.getProperty("spark.master", "local")))
        .startsWith("local");
  }

  /** What a session adds to Hadoop's own files of settings. */
  public static Map<String, String> hadoopSettings(SparkSession spark) {
    Map<String, String> settings = new HashMap<>();
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    for (Map.Entry<String, String> entry : hadoop) {
      String[] sources = hadoop.getPropertySources(entry.getKey());
      if (sources == null || Arrays.stream(sources).noneMatch(source -> source.endsWith(".xml"))) {
        settings.put(entry.getKey(), entry.getValue());
      }
    }
    settings.putAll(HadoopLocation.settingsAmong(ScalaCollections.map(spark.conf().getAll())));
    return settings;
  }

  private static IntConsumer bar(String what, int steps) {
    ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(what)
            .setInitialMax(steps)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .setMaxRenderedLength(100)
            .continuousUpdate()
            .clearDisplayOnFinish()
            .build();
    return done -> {
      bar.stepTo(done);
      if (done == steps) {
        bar.close();
      }
    };
  }
}
