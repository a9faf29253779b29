package uk.duos.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.delta.kernel.TableManager;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.types.StructField;
import io.delta.kernel.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.cli.Cli;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.shape.Field;
import uk.duos.io.Location;
import uk.duos.report.text.CsvFile;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.source.SqlViews;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.TableLayout;

/**
 * Opens a stored warehouse of each format version. Each zip holds the warehouse that a release
 * wrote for one month of the sample: run 1 is {@code run} with an impact, and run 2 is {@code
 * invoice}. Never write one again.
 */
class FormatTest {
  @TempDir Path scratch;

  static IntStream versions() {
    return IntStream.of(1);
  }

  private WarehouseSnapshot open(int version) throws IOException {
    return unpack(version, scratch);
  }

  /** Puts a released warehouse in a folder, as {@code warehouse}. */
  static WarehouseSnapshot unpack(int version, Path scratch) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(
            FormatTest.class.getResourceAsStream("/warehouses/format-" + version + ".zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = scratch.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
    return new Warehouse(Location.local(scratch.resolve("warehouse"))).existing().read();
  }

  private static StructType storedSchema(WarehouseSnapshot view, TableLayout table) {
    return TableManager.loadSnapshot(view.root().resolve(table.name()).address())
        .build(DefaultEngine.create(new Configuration()))
        .getSchema();
  }

  @ParameterizedTest
  @MethodSource("versions")
  void tablesHaveOnlyGainedNullableColumnsAtTheEnd(int version) throws IOException {
    WarehouseSnapshot view = open(version);
    List<String> names = Tables.all().stream().map(TableLayout::name).toList();
    assertThat(
            view.root().children().stream()
                .filter(child -> !child.name().equals("writer.lock"))
                .map(Location::name))
        .isNotEmpty()
        .isSubsetOf(names);
    for (TableLayout table : Tables.all()) {
      if (view.has(table)) {
        List<StructField> released = storedSchema(view, table).fields();
        assertThat(table.schema().fields())
            .as(table.name())
            .startsWith(released.toArray(StructField[]::new));
        if (table instanceof RecordTable<?> records) {
          assertThat(records.fields().stream().skip(released.size()))
              .as(table.name())
              .allMatch(Field::nullable);
        } else {
          assertThat(table.schema().fields()).hasSameSizeAs(released);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "readings",
        "loads",
        "schedules",
        "invoices",
        "invoice_lines",
        "journal",
        "tariffs/_delta_log",
        "load_problems/_delta_log",
        "journal/_delta_log/00000000000000000001.json",
        "problems/_delta_log/00000000000000000001.json"
      })
  void aLossFromFormatOneIsInferred(String lost) throws IOException {
    Location root = open(1).root();
    root.resolve(lost).delete();
    assertThatThrownBy(() -> new Warehouse(root).read())
        .hasMessageContaining("is damaged")
        .hasMessageContaining("  " + lost.replaceFirst("/.*", ""));
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyStoredRowCanBeRead(int version) throws IOException {
    WarehouseSnapshot view = open(version);
    for (TableLayout layout : Tables.all()) {
      if (layout instanceof RecordTable<?> table && view.has(table)) {
        assertThat(view.stored(table, view.commands()))
            .as(table.name())
            .hasSize((int) view.log(table).files().stream().mapToLong(DataFile::rows).sum());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("versions")
  void itsInputsStillGiveItsChargesAndItsLedgerGoesOn(int version) throws IOException {
    WarehouseSnapshot view = open(version);
    Path stored = scratch.resolve("stored.csv");
    assertThat(
            CsvFile.write(
                Location.local(stored), ChargeLine.class, view.results(Tables.CHARGES, 1)))
        .isPositive();
    Cli.in(scratch, "charge", "--as-of", 1).exits(0);
    // Its lines were stored with no rate_basis.
    assertThat(Files.readString(scratch.resolve("reports/charges.csv")).replace(",given\n", ",\n"))
        .isEqualTo(Files.readString(stored));

    assertThat(Cli.in(scratch, "verify").exits(0).out()).contains("is whole", "of format 1");
    SparkSession spark = Cli.spark().newSession();
    new SqlViews(spark, view).register("runs");
    assertThat(spark.sql("select run from runs where written is null").collectAsList()).hasSize(2);
    assertThat(new Warehouse(view.root()).read().formatVersion()).isEqualTo(version);

    Cli.in(scratch, "invoice", "--month", "2026-03", "--date", "2026-05-01").exits(0);
    Cli.in(scratch, "charge").exits(0);
    assertThat(new Warehouse(view.root()).read().journal())
        .extracting(JournalEntry::command)
        .containsExactly("run", "invoice", "charge");
    assertThat(new Warehouse(view.root()).read().formatVersion())
        .isEqualTo(Warehouse.FORMAT_VERSION);
    assertThat(Cli.in(scratch, "changes", "--since", 1).exits(0).out())
        .contains("No charge has changed since run 1");
    Cli.in(scratch, "verify").exits(0);
    for (TableLayout table : List.of(Tables.JOURNAL, Tables.CHARGES)) {
      assertThat(storedSchema(view, table)).isEqualTo(table.schema());
      assertThat(
              Files.readString(
                  scratch.resolve(
                      "warehouse/"
                          + table.name()
                          + "/_delta_log/%020d.json"
                              .formatted(table.equals(Tables.JOURNAL) ? 2 : 1))))
          .contains("\"description\":\"A log");
    }
  }
}
