package uk.duos.bench;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * The same work in DuckDB and in plain Spark SQL, on Parquet with a row per half hour. They find
 * only the quantities: no money, no quality, no problems, and no merging of repeated deliveries.
 */
public final class Rivals implements AutoCloseable {
  /**
   * Band energy for each MPAN and month, and the peak and reactive energy of each lead. Only shared
   * connections are grouped by half hour, and the register is joined to days. This was the fastest
   * of the forms tried in DuckDB.
   */
  private static final String CHARGING =
      """
      WITH daily AS (
        SELECT mpan, month, day,
          sum(CASE WHEN band = 0 THEN ai ELSE 0 END) AS red,
          sum(CASE WHEN band = 1 THEN ai ELSE 0 END) AS amber,
          sum(CASE WHEN band = 2 THEN ai ELSE 0 END) AS green,
          max(CASE WHEN ai > 0 THEN CAST(ai AS BIGINT) * ai + r * r END) AS peak,
          sum(CASE WHEN ai > 0 THEN greatest(100 * r - 33 * CAST(ai AS BIGINT), 0) ELSE 0 END) AS reactive
        FROM (SELECT *, CAST(greatest(ri, re) AS BIGINT) AS r FROM half_hours) h JOIN bands USING (slot)
        GROUP BY mpan, month, day),
      own AS (
        SELECT d.mpan, month, shared, sum(red) AS red, sum(amber) AS amber, sum(green) AS green, max(peak) AS peak, sum(reactive) AS reactive
        FROM daily d JOIN terms s ON d.mpan = s.mpan AND d.day BETWEEN s.first_day AND s.last_day
        GROUP BY d.mpan, month, first_day, shared),
      added AS (
        SELECT lead, month, CAST(sum(ai) AS BIGINT) AS a, CAST(greatest(sum(ri), sum(re)) AS BIGINT) AS r
        FROM half_hours JOIN (SELECT DISTINCT mpan, lead FROM terms WHERE shared) s USING (mpan)
        GROUP BY lead, month, day, period)
      SELECT mpan, month, red, amber, green, CASE WHEN NOT shared THEN peak END AS peak, CASE WHEN NOT shared THEN reactive END AS reactive FROM own
      UNION ALL
      SELECT lead, month, 0, 0, 0, max(a * a + r * r), sum(greatest(100 * r - 33 * a, 0)) FROM added WHERE a > 0 GROUP BY lead, month
      """;

  /**
   * The three tables that the query needs, as views of the day rows, the register and the bands.
   */
  private static final String SOURCES =
      """
      CREATE MACRO periods(d) AS CASE WHEN dayofweek(d) = 0 AND day(d) >= 25 AND month(d) IN (3, 10) THEN IF(month(d) = 3, 46, 50) ELSE 48 END;
      CREATE TEMP TABLE sites AS SELECT *, CAST(mpan[1:2] AS INTEGER) AS distributor FROM read_csv(SITES, all_varchar = true);
      CREATE TEMP TABLE areas AS SELECT *, 20000 * row_number() OVER () AS area FROM (SELECT DISTINCT distributor, gsp_group FROM sites);
      CREATE MACRO day_slots(d) AS 48 * (d - DATE '2025-04-01');
      CREATE TEMP TABLE days AS SELECT * FROM DAYS
        JOIN (SELECT DISTINCT CAST(mpan AS BIGINT) AS mpan, area FROM sites JOIN areas USING (distributor, gsp_group)) USING (mpan);
      CREATE VIEW source_half_hours AS
        SELECT mpan, day, month, CAST(p AS INTEGER) AS period,
          CAST(first_slot + CASE WHEN n = 46 AND p >= 2 THEN p + 2 WHEN n = 50 AND p >= 4 THEN p - 2 ELSE p END AS INTEGER) AS slot, ai, ri, re
        FROM (SELECT mpan, day, CAST(year(day) * 100 + month(day) AS INTEGER) AS month, area + day_slots(day) AS first_slot, periods(day) AS n,
                unnest(range(50)) AS p, unnest(ai) AS ai, unnest(ri) AS ri, unnest(re) AS re FROM days) WHERE p < n;
      CREATE VIEW source_terms AS
        SELECT CAST(mpan AS BIGINT) AS mpan, CAST("from" AS DATE) AS first_day, coalesce(CAST("to" AS DATE), DATE '9999-12-31') AS last_day,
          connection IS NOT NULL AS shared, CAST(min(mpan) OVER (PARTITION BY coalesce(connection, mpan)) AS BIGINT) AS lead
        FROM sites;
      CREATE VIEW source_bands AS
        SELECT CAST(area + day_slots(d) + s AS INTEGER) AS slot, CAST(instr('RAG', bands[s + 1]) - 1 AS INTEGER) AS band
        FROM (SELECT *, CAST(unnest(generate_series("from", "to", INTERVAL 1 DAY)) AS DATE) AS d FROM read_csv(PATTERNS) WHERE scheme = 'metered')
          JOIN areas USING (distributor, gsp_group), range(48) r(s)
        WHERE (isodow(d) >= 6) = (day_type = 'weekend') AND d < DATE '2026-04-01'
      """;

  private static final List<String> TABLES = List.of("half_hours", "terms", "bands");

  private final Connection duck;
  private final Path work;

  Rivals(Path work) throws SQLException {
    this.work = work;
    duck = DriverManager.getConnection("jdbc:duckdb:");
    execute(
        "SET preserve_insertion_order = false; SET temp_directory = "
            + quoted(work.resolve("duck")));
  }

  /**
   * Reads day-per-row CSV, and writes a row per meter and day with an array of whole Wh for each
   * channel.
   */
  void duckLoad(Path portfolio) throws SQLException {
    execute(
        "COPY ("
            + days(portfolio)
            + ") TO "
            + quoted(work.resolve("days.parquet"))
            + " (COMPRESSION zstd)");
  }

  /** One process that gives the monthly quantities of a portfolio's CSV files, storing nothing. */
  public static void main(String[] args) throws SQLException {
    Path portfolio = Path.of(args[0]);
    try (Rivals rivals = new Rivals(Path.of(args[1]))) {
      rivals.execute(
          SOURCES
              .replace("DAYS", "(" + days(portfolio) + ")")
              .replace("SITES", quoted(portfolio.resolve("sites.csv")))
              .replace("PATTERNS", quoted(portfolio.resolve("tariffs/bands.csv"))));
      for (String name : TABLES) {
        rivals.execute("CREATE VIEW " + name + " AS FROM source_" + name);
      }
      rivals.duckCharge();
    }
  }

  private static String days(Path portfolio) {
    String columns =
        IntStream.rangeClosed(1, 50)
            .mapToObj(p -> "'p" + p + "': 'DECIMAL(9,3)'")
            .collect(Collectors.joining(", "));
    String values =
        IntStream.rangeClosed(1, 50)
            .mapToObj(p -> "CAST(p" + p + " * 1000 AS INTEGER)")
            .collect(Collectors.joining(", "));
    return "SELECT mpan, day, max(flag) AS flag, "
        + Stream.of("ai", "ri", "re")
            .map(c -> "any_value(wh) FILTER (channel = upper('" + c + "')) AS " + c)
            .collect(Collectors.joining(", "))
        + " FROM (SELECT mpan, day, channel, flag, ["
        + values
        + "] AS wh FROM read_csv("
        + quoted(portfolio.resolve("readings/**/*.csv"))
        + ", header = true, auto_detect = false, columns = {'mpan': 'BIGINT', 'day': 'DATE', 'channel': 'VARCHAR', 'flag': 'VARCHAR', "
        + columns
        + "}))"
        + " GROUP BY mpan, day";
  }

  /**
   * Builds the rivals' tables, untimed, from the day rows that {@link #duckLoad} wrote. Keys are
   * integers, and each half hour carries its month and a dense key to its area's time band.
   */
  void prepare(SparkSession spark, Path portfolio) throws SQLException {
    execute(
        SOURCES
            .replace("DAYS", quoted(work.resolve("days.parquet")))
            .replace("SITES", quoted(portfolio.resolve("sites.csv")))
            .replace("PATTERNS", quoted(portfolio.resolve("tariffs/bands.csv")))
            .replace("USING (mpan);", "USING (mpan) ORDER BY mpan, day;"));
    execute("SET preserve_insertion_order = true");
    for (String name : TABLES) {
      execute("COPY (FROM source_" + name + ") TO " + table(name) + " (COMPRESSION zstd)");
    }
    execute("SET preserve_insertion_order = false; DROP TABLE days");
    for (String name : TABLES) {
      execute("CREATE VIEW " + name + " AS FROM " + table(name));
      spark
          .read()
          .parquet(work.resolve(name + ".parquet").toString())
          .createOrReplaceTempView(name);
    }
  }

  void duckCharge() throws SQLException {
    execute("COPY (" + CHARGING + ") TO " + table("by-duckdb"));
  }

  void sparkCharge(SparkSession spark) {
    spark.sql(CHARGING).write().mode("overwrite").parquet(work.resolve("by-spark").toString());
  }

  /**
   * Checks both rivals' quantities against a warehouse that has been charged once, and gives the
   * number of MPAN-months.
   */
  long check(Path warehouse) throws SQLException {
    execute(
        "CREATE OR REPLACE TEMP TABLE ours AS SELECT CAST(mpan AS BIGINT) AS mpan, CAST(replace(month, '-', '') AS INTEGER) AS month, red, amber, green, max_demand_kva, chargeable_kvarh FROM "
            + quoted(warehouse.resolve("usage/*.parquet"))
            + " LEFT JOIN (SELECT mpan, month, "
            + Stream.of("red", "amber", "green")
                .map(
                    band ->
                        "coalesce(sum(quantity) FILTER (element = '" + band + "'), 0) AS " + band)
                .collect(Collectors.joining(", "))
            + " FROM "
            + quoted(warehouse.resolve("charges/*.parquet"))
            + " GROUP BY ALL) USING (mpan, month)");
    for (String theirs : List.of(table("by-duckdb"), quoted(work.resolve("by-spark/*.parquet")))) {
      String quantities =
          "SELECT mpan, month, CAST(sum(red) AS BIGINT) * 0.001, CAST(sum(amber) AS BIGINT) * 0.001, CAST(sum(green) AS BIGINT) * 0.001,"
              + " CAST(floor(sqrt(max(peak)) / 5 + 0.5) AS BIGINT) * 0.01, CAST(sum(reactive) AS BIGINT) * 0.00001 FROM "
              + theirs
              + " GROUP BY ALL";
      long differences =
          count(
              "(("
                  + quantities
                  + ") EXCEPT (FROM ours)) UNION ALL ((FROM ours) EXCEPT ("
                  + quantities
                  + "))");
      if (differences > 0) {
        throw new IllegalStateException(
            differences + " rows differ between the product and " + theirs);
      }
    }
    return count("FROM ours");
  }

  long halfHours() throws SQLException {
    return count("FROM half_hours");
  }

  private long count(String query) throws SQLException {
    try (Statement statement = duck.createStatement();
        ResultSet rows = statement.executeQuery("SELECT count(*) FROM (" + query + ")")) {
      rows.next();
      return rows.getLong(1);
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = duck.createStatement()) {
      statement.execute(sql);
    }
  }

  private String table(String name) {
    return quoted(work.resolve(name + ".parquet"));
  }

  private static String quoted(Path path) {
    return "'" + path.toString().replace("'", "''") + "'";
  }

  @Override
  public void close() throws SQLException {
    duck.close();
  }
}
