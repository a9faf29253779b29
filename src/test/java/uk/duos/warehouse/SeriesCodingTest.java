package uk.duos.warehouse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.duos.cli.Cli;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.meter.Channel;
import uk.duos.core.meter.Delivery;
import uk.duos.core.meter.MeterDay;
import uk.duos.core.meter.Series;
import uk.duos.io.Location;
import uk.duos.warehouse.parquet.ColumnFileReader;
import uk.duos.warehouse.readings.ReadingsTable;
import uk.duos.warehouse.readings.ReadingsWriter;
import uk.duos.warehouse.table.StoredRow;

/** The readings' own page coding, held against Spark's. */
class SeriesCodingTest {
  private static final LocalDate FIRST = LocalDate.of(2025, 10, 1);

  @TempDir Path scratch;

  /** Days of every texture: absent, blank, flat, gappy, and of few or many different values. */
  private static List<MeterDay> days(int largest) {
    Random random = new Random(largest);
    List<MeterDay> days = new ArrayList<>();
    for (int i = 0; i < 2500; i++) {
      LocalDate date = FIRST.plusDays(i % 31);
      days.add(
          MeterDay.of(
              "M" + (1000 + i / 31),
              date,
              channel -> {
                int texture = channel == Channel.AE ? 0 : random.nextInt(8);
                int[] values = Series.blank(SettlementDays.periods(date));
                int flat = random.nextInt(largest);
                for (int p = 0; texture > 1 && p < values.length; p++) {
                  values[p] =
                      texture == 2
                          ? flat
                          : texture == 3 && random.nextBoolean()
                              ? Series.MISSING
                              : random.nextInt(largest);
                }
                return texture == 0 ? null : new Series(values, 0);
              }));
    }
    return days;
  }

  private static List<MeterDay> read(Path file) throws IOException {
    List<MeterDay> days = new ArrayList<>();
    ReadingsTable.Reader rows = new ReadingsTable.Reader();
    try (ColumnFileReader reader = new ColumnFileReader(Location.local(file))) {
      for (int group = 0; group < reader.groups(); group++) {
        rows.read(reader, group, (meter, date) -> true, stored -> days.add(stored.row().day()));
      }
    }
    return days;
  }

  @ParameterizedTest
  @CsvSource({
    "1, v1, true, snappy",
    "3, v2, true, gzip",
    "5000, v1, false, lz4_raw",
    "16000, v1, true, zstd",
    "30000, v2, true, zstd",
    "60000, v2, false, uncompressed",
    "2147483647, v1, true, zstd"
  })
  void whatIsWrittenIsReadBackBeforeAndAfterSparkRewritesIt(
      int largest, String version, boolean dictionary, String codec) throws IOException {
    List<MeterDay> days = days(largest);
    ReadingsWriter writer = new ReadingsWriter(Location.local(scratch), "test");
    days.forEach(
        day -> writer.add(new StoredRow<>("test", "made", new Delivery(day, "made", 1, null))));
    Path ours = scratch.resolve("readings").resolve(writer.finish().get(0).name());
    assertThat(read(ours)).isEqualTo(days);

    Path theirs = scratch.resolve("theirs");
    Cli.spark()
        .read()
        .parquet(ours.toString())
        .coalesce(1)
        .write()
        .option("parquet.writer.version", version)
        .option("parquet.enable.dictionary", dictionary)
        .option("compression", codec)
        .option("parquet.page.size", 20_000)
        .parquet(theirs.toString());
    try (Stream<Path> files = Files.list(theirs)) {
      assertThat(
              read(
                  files
                      .filter(file -> file.toString().endsWith(".parquet"))
                      .findFirst()
                      .orElseThrow()))
          .isEqualTo(days);
    }
  }
}
