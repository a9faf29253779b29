package uk.duos.bench;

import org.apache.spark.sql.SparkSession;

/**
 * The yardstick for start-up: starts Spark, writes one Delta row to the folder given, and reads it
 * back.
 */
public final class BareSpark {
  private BareSpark() {}

  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
            .config(
                "spark.sql.catalog.spark_catalog",
                "org.apache.spark.sql.delta.catalog.DeltaCatalog")
            .getOrCreate();
    spark.range(1).write().format("delta").save(args[0]);
    System.out.println(spark.read().format("delta").load(args[0]).collectAsList());
    spark.stop();
  }
}
