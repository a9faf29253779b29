package uk.duos.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.duos.cli.Cli;
import uk.duos.io.Location;
import uk.duos.warehouse.source.SqlViews;
import uk.duos.warehouse.view.RowSelection;
import uk.duos.warehouse.view.ViewPart;
import uk.duos.warehouse.view.WarehouseView;

/**
 * The data source, against the SQL of each view. The warehouse starts in format 1, and then has
 * edits, a correction, a withdrawal and a mirror.
 */
class WarehouseViewsTest {
  private static final String MPAN = "2298000001010";

  @TempDir static Path scratch;
  private static Warehouse warehouse;
  private static SqlOracle oracle;
  private static long beforeMirror;

  @BeforeAll
  static void makeHistory() throws IOException {
    warehouse = new Warehouse(FormatTest.unpack(1, scratch).root());
    Path folder = Cli.copy(Cli.SAMPLE, scratch.resolve("folder"));
    Files.delete(folder.resolve("readings/half-hourly-2024-25.csv"));
    Files.delete(folder.resolve("readings/bus-depot-2026.csv"));
    Path readings = folder.resolve("readings/half-hourly-2025-26.csv");
    edit(
        readings,
        line ->
            line.matches("mpan.*|\\d+,(2025-10-26|2026-02-0[12]|2026-03-(02|29)),.*")
                ? line
                : null);
    duos("run", folder);

    Files.writeString(
        folder.resolve("readings/correction.csv"),
        "mpan,start,ai,flag\n"
            + MPAN
            + ",2026-02-01T16:00Z,999,A\n"
            + MPAN
            + ",2026-02-01T16:30Z,888,E\n"
            + MPAN
            + ",2026-02-05T16:30Z,777,E\n");
    Files.writeString(
        folder.resolve("readings/mistake.csv"),
        "mpan,start,ai\n" + MPAN + ",2026-02-02T16:00Z,666\n");
    edit(
        folder.resolve("sites.csv"),
        line ->
            line.startsWith("2298000001038")
                ? null
                : line.replace("Harbourside Offices", "Harbourside"));
    edit(folder.resolve("billed/cairn-supply.csv"), line -> line.replace("2096.02", "2096.03"));
    edit(folder.resolve("claims.csv"), line -> line.startsWith("Moorland") ? null : line);
    edit(folder.resolve("tariffs/tariffs.csv"), line -> line.replace("10.870", "10.871") + "\r");
    duos("run", folder, "--from", "2026-02", "--to", "2026-02", "--replace-history");

    Files.delete(folder.resolve("readings/mistake.csv"));
    duos("withdraw", "--file", "readings/mistake.csv");
    edit(readings, line -> line.replaceFirst("^(" + MPAN + ",2026-02-01,AI,A),[^,]*", "$1,5"));
    duos("load", folder, "--replace-history");
    duos("audit");
    beforeMirror = warehouse.read().lastRun();

    edit(readings, line -> line.contains(",2025-10-26,") ? null : line);
    Files.delete(folder.resolve("volumes/by-band-r1.csv"));
    duos("run", folder, "--mirror", "--replace-history");
    duos("charge", "--from", "2026-03", "--to", "2026-03", "--all");
    oracle = new SqlOracle(warehouse.read());
  }

  private static void duos(Object... arguments) {
    Cli.Result result = Cli.in(scratch, arguments);
    assertThat(result.status()).as(result.err()).isIn(0, 3);
  }

  /** Changes each line of a file, or drops it. */
  private static void edit(Path file, UnaryOperator<String> change) throws IOException {
    Files.write(
        file, Files.readAllLines(file).stream().map(change).filter(Objects::nonNull).toList());
  }

  private static DataFrameReader source() {
    return oracle.spark().read().format("duos");
  }

  private static String path() {
    return scratch.resolve("warehouse").toString();
  }

  private static void assertSame(String name, Dataset<Row> found, Dataset<Row> expected) {
    assertThat(found.schema().catalogString())
        .as(name)
        .isEqualTo(expected.schema().catalogString());
    // The SQL has a reading's line in the first version of its file, and the view in the latest.
    String unlike = name.equals("readings") ? "line" : "none";
    Multiset<Row> rows = HashMultiset.create(found.drop(unlike).collectAsList());
    Multiset<Row> wanted = HashMultiset.create(expected.drop(unlike).collectAsList());
    assertThat(Multisets.difference(rows, wanted).stream().limit(3))
        .as("rows too many in %s", name)
        .isEmpty();
    assertThat(Multisets.difference(wanted, rows).stream().limit(3))
        .as("rows missing from %s", name)
        .isEmpty();
  }

  @Test
  void eachViewHasTheColumnsAndRowsOfItsSql() throws IOException {
    WarehouseSnapshot snapshot = warehouse.read();
    for (String name :
        Sets.union(SqlViews.names(), Set.of("raw_readings", "raw_charges", "raw_tariffs"))) {
      assertSame(name, SqlViews.table(oracle.spark(), snapshot, name), oracle.view(name));
    }
    assertThat(
            oracle.view("charges").selectExpr("concat(month, ' ', run)").distinct().collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactlyInAnyOrder(
            "2026-02 " + (beforeMirror + 1), "2026-03 " + (beforeMirror + 2));
  }

  @Test
  void anEarlierRunIsReadAsItWas() throws IOException {
    SqlOracle earlier = new SqlOracle(warehouse.asOf(beforeMirror));
    for (String name :
        List.of("charges", "aggregated", "ldno", "sites", "schedules", "billed", "readings")) {
      assertSame(
          name,
          source().option("table", name).option("as-of", beforeMirror).load(path()),
          earlier.view(name));
    }
    assertThat(earlier.view("charges").where("month = '2025-10'").count()).isPositive();
  }

  @Test
  void aCorrectionOutlivesAnEditAndAnEstimateNeverReplacesAnActual() {
    assertThat(
            source()
                .option("view", "readings")
                .option("as-of", beforeMirror)
                .load(path())
                .where("mpan = '" + MPAN + "' and source like '%correction.csv'")
                .selectExpr("concat_ws(' ', settlement_date, period, ai, flag, line)")
                .collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactlyInAnyOrder("2026-02-01 33 999.000 A 2", "2026-02-05 34 777.000 E 4");
  }

  @Test
  void aReadingHasItsLineInTheFileAsItIsNow() throws IOException {
    long line =
        source()
            .option("view", "readings")
            .load(path())
            .where("mpan = '" + MPAN + "' and settlement_date = '2026-03-29' and period = 1")
            .select("line")
            .head()
            .getLong(0);
    assertThat(
            Files.readAllLines(scratch.resolve("folder/readings/half-hourly-2025-26.csv"))
                .get((int) line - 1))
        .startsWith(MPAN + ",2026-03-29,AI,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      readings   | mpan = '2298000001010' and settlement_date = '2026-02-01'  | MPANs: [2298000001010], days: 2026-02-01 to 2026-02-01
      readings   | start > '2026-03-29 22:00' and start <= '2026-03-30 00:00' | MPANs: all, days: 2026-03-29 to 2026-03-30
      readings   | mpan = '2298000001010' or settlement_date < '2026-02-02'   | MPANs: all, days: all
      deliveries | meter in ('2298000001010', 'none')                         | MPANs: [2298000001010, none], days: all
      charges    | month in ('2026-03', '2026-04') and mpan = '2298000001010' | MPANs: [2298000001010], days: 2026-03-01 to 2026-04-30
      charges    | month >= '2026' and month < '2026-03'                      | to 2026-03-31
      ldno       | month >= '2026-03'                                         | days: 2026-03-01 to
      """)
  void aFilterIsPushedDownAndLosesNoRow(String view, String filter, String pushed)
      throws IOException {
    Dataset<Row> rows = SqlViews.table(oracle.spark(), warehouse.read(), view).where(filter);
    assertThat(rows.queryExecution().executedPlan().collectLeaves().head())
        .isInstanceOfSatisfying(
            BatchScanExec.class, scan -> assertThat(scan.scan().description()).contains(pushed));
    assertThat(rows.count()).isPositive();
    assertSame(view, rows, oracle.view(view).where(filter));
  }

  @Test
  void aQueryOfOneMonthPlansOnlyThatMonth() throws IOException {
    WarehouseView readings = WarehouseView.named("readings");
    LocalDate day = LocalDate.of(2026, 2, 1);
    assertThat(ViewPart.plan(warehouse.read(), readings, RowSelection.ofDays(day, day))).hasSize(1);
    assertThat(
            ViewPart.plan(warehouse.read(), readings, RowSelection.ofDays(day, day.minusDays(1))))
        .isEmpty();
    assertThat(ViewPart.plan(warehouse.read(), readings, RowSelection.ofMpans(Set.of("0"))))
        .isEmpty();
  }

  @Test
  void registeringAViewLeavesTheCallersOthersAlone() throws IOException {
    SparkSession spark = Cli.spark().newSession();
    spark.range(3).createOrReplaceTempView("loads");
    new SqlViews(spark, warehouse.read()).register("readings");
    assertThat(spark.table("loads").columns()).containsExactly("id");
    assertThat(spark.sql("describe readings").collectAsList())
        .extracting(row -> row.getString(0))
        .contains("ai");
  }

  @Test
  void aMistakeIsNamed() throws IOException {
    assertThatThrownBy(() -> source().load(path())).hasMessageContaining("Name one view");
    assertThatThrownBy(() -> source().option("view", "charge").load(path()))
        .hasMessageContainingAll("no view 'charge'", "charges");
    assertThatThrownBy(() -> source().option("view", "usage").option("asOf", 1).load(path()))
        .hasMessageContaining("no option 'asof'");
    assertThatThrownBy(() -> source().option("view", "usage").option("as-of", "June").load(path()))
        .hasMessageContaining("number of a run");
    assertThatThrownBy(() -> source().option("view", "usage").option("as-of", 99).load(path()))
        .hasMessageContaining("no run 99");
    assertThatThrownBy(() -> source().option("view", "usage").load(path() + "-not"))
        .hasMessageContaining("no warehouse");
    Location damaged = FormatTest.unpack(1, scratch.resolve("damaged")).root();
    damaged.resolve("invoices").delete();
    assertThatThrownBy(() -> source().option("view", "usage").load(damaged.address()))
        .hasMessageContaining("is damaged");
  }

  @Test
  void theSessionsHadoopSettingsReachTheWarehouse() throws IOException {
    SparkSession spark = Cli.spark().newSession();
    spark
        .conf()
        .set("spark.hadoop.fs.viewfs.mounttable.duostest.link./here", scratch.toUri().toString());
    assertThat(
            spark
                .read()
                .format("duos")
                .option("view", "runs")
                .load("viewfs://duostest/here/warehouse")
                .count())
        .isEqualTo(warehouse.read().lastRun());
  }
}
