package uk.duos.api;

import static org.apache.spark.sql.functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.holdenkarau.spark.testing.JavaDataFrameSuiteBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.cli.Cli;

/** The manual's example of the Java API. */
class ExampleTest {
  private final SparkSession spark = Cli.spark();

  @TempDir Path scratch;

  @Test
  void theExampleChargesAPortfolio() throws IOException {
    String portfolio = Cli.copy(Cli.CASES.resolve("by-hand"), scratch.resolve("sites")).toString();
    String warehouse = scratch.resolve("warehouse").toString();
    String reports = scratch.resolve("reports").toString();

    // The example starts.
    Duos duos = Duos.on(spark, warehouse);
    duos.load(portfolio);
    Outcome june = duos.charge(YearMonth.of(2025, 6), YearMonth.of(2025, 6), reports);
    Dataset<Row> bySupplier = duos.table("charges").groupBy("supplier").agg(sum("amount"));
    // The example ends.

    assertThat(june.complete()).isTrue();
    frames()
        .assertDataFrameDataEquals(
            spark.sql("select 'ALFA' as supplier, cast(37.48 as decimal(28, 2)) as `sum(amount)`"),
            bySupplier);
    assertThatThrownBy(() -> duos.command("charge", "--from", "June"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("2025-04");
  }

  @Test
  void theManualShowsThisExample() throws IOException {
    String source = Files.readString(Path.of("src/test/java/uk/duos/api/ExampleTest.java"));
    String example =
        source.substring(
            source.indexOf("    Duos duos ="), source.indexOf("    // The example ends."));
    assertThat(Files.readString(Path.of("docs/clusters.md"))).containsIgnoringWhitespaces(example);
  }

  private JavaDataFrameSuiteBase frames() {
    return new JavaDataFrameSuiteBase() {
      @Override
      public SparkSession spark() {
        return ExampleTest.this.spark;
      }

      @Override
      public SparkContext sc() {
        return ExampleTest.this.spark.sparkContext();
      }
    };
  }
}
