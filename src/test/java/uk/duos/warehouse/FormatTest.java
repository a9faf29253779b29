package uk.duos.warehouse;

import static org.assertj.core.api.Assertions.assertThat;

import io.delta.kernel.TableManager;
import io.delta.kernel.defaults.engine.DefaultEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import uk.duos.cli.Cli;
import uk.duos.core.charge.ChargeLine;
import uk.duos.io.Location;
import uk.duos.report.CsvFile;

/**
 * Opens a stored warehouse of each format version. Each zip holds the warehouse that a release
 * wrote for one month of the sample: run 1 is {@code run} with an impact, and run 2 is {@code
 * invoice}. Never write one again.
 */
class FormatTest {
  @TempDir Path scratch;

  static IntStream versions() {
    return IntStream.rangeClosed(1, Warehouse.FORMAT_VERSION);
  }

  private View open(int version) throws IOException {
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

  @Test
  void noTableHasChangedItsColumnsWithinThisVersion() throws IOException {
    View view = open(Warehouse.FORMAT_VERSION);
    List<String> names = Tables.all().stream().map(TableLayout::name).toList();
    assertThat(
            view.root().children().stream()
                .filter(child -> !child.name().equals("writer.lock"))
                .map(Location::name))
        .isNotEmpty()
        .isSubsetOf(names);
    for (TableLayout table : Tables.all()) {
      if (view.has(table)) {
        assertThat(
                TableManager.loadSnapshot(view.root().resolve(table.name()).address())
                    .build(DefaultEngine.create(new Configuration()))
                    .getSchema())
            .as(table.name())
            .isEqualTo(table.schema());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyStoredRowCanBeRead(int version) throws IOException {
    View view = open(version);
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
    View view = open(version);
    Path stored = scratch.resolve("stored.csv");
    assertThat(
            CsvFile.write(
                Location.local(stored), ChargeLine.class, view.results(Tables.CHARGES, 1)))
        .isPositive();
    Cli.in(scratch, "charge", "--as-of", 1).exits(0);
    assertThat(scratch.resolve("reports/charges.csv")).hasSameBinaryContentAs(stored);

    Cli.in(scratch, "invoice", "--month", "2026-03", "--date", "2026-05-01").exits(0);
    Cli.in(scratch, "charge").exits(0);
    assertThat(new Warehouse(view.root()).read().journal())
        .extracting(JournalEntry::command)
        .containsExactly("run", "invoice", "charge");
  }
}
