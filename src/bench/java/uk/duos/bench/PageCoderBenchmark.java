package uk.duos.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.SparkSession;
import uk.duos.core.Labels;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.meter.Channel;
import uk.duos.core.meter.Series;
import uk.duos.generate.Plan;
import uk.duos.generate.PortfolioGenerator;
import uk.duos.io.Location;
import uk.duos.job.spark.SparkSessions;
import uk.duos.warehouse.parquet.ColumnFileReader;
import uk.duos.warehouse.parquet.ColumnFileWriter;
import uk.duos.warehouse.parquet.SeriesReader;
import uk.duos.warehouse.parquet.SeriesWriter;

/**
 * What the program's own page coder saves, against Parquet's column reader and writer on the same
 * readings. Arguments: a scratch folder, and the MPAN-years.
 */
public final class PageCoderBenchmark {
  private static final String COLUMN = "readings";
  private static final List<String> CHANNELS = Channel.ALL.stream().map(Labels::of).toList();
  private static final MessageType SCHEMA = new MessageType("day", SeriesWriter.type(COLUMN));
  private static final int NULL_ELEMENT = 2;
  private static final int VALUE = 3;

  /** Decodes one column of a row group. */
  private interface Decoder {
    int[][] read(ColumnFileReader.Group group, String column) throws IOException;
  }

  private PageCoderBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path work = Path.of(args[0]);
    Path portfolio = work.resolve("portfolio");
    Path warehouse = work.resolve("warehouse");
    int mpans = args.length > 1 ? Integer.parseInt(args[1]) : 2000;
    PortfolioGenerator.write(Location.local(portfolio), Plan.of(mpans, 1, 1).inOneFile());
    SparkSession spark = SparkSessions.session(Map.of());
    Product product = new Product(spark);
    double load =
        cpuSeconds(
            () -> {
              Measure.delete(warehouse);
              product.loadAll(portfolio, warehouse);
            });
    double charge = cpuSeconds(() -> product.charge(warehouse));
    spark.stop();

    SeriesReader reader = new SeriesReader();
    Decoder own =
        (group, column) -> {
          boolean[] wanted = new boolean[group.rows()];
          Arrays.fill(wanted, true);
          reader.open(group, column);
          return reader.next(wanted);
        };
    List<List<Series>> pages = new ArrayList<>();
    read(
        warehouse,
        (group, column) -> {
          int[][] days = own.read(group, column);
          pages.add(
              Arrays.stream(days).map(day -> day == null ? null : new Series(day, 0)).toList());
          return days;
        });
    if (read(warehouse, own) != read(warehouse, PageCoderBenchmark::parquetRead)) {
      throw new IllegalStateException("The two decoders disagree");
    }

    Measure.row("Work", "Whole", "Own coder", "Parquet's coder", "Saved");
    Measure.row("---", "---", "---", "---", "---");
    print(
        "Charging",
        charge,
        cpuSeconds(() -> read(warehouse, own)),
        cpuSeconds(() -> read(warehouse, PageCoderBenchmark::parquetRead)));
    print(
        "Loading",
        load,
        cpuSeconds(() -> write(work.resolve("own"), pages, true)),
        cpuSeconds(() -> write(work.resolve("parquet"), pages, false)));
    System.out.printf(
        Locale.ROOT,
        "%nThe own coder wrote %,d bytes, and Parquet's %,d.%n",
        Files.size(work.resolve("own")),
        Files.size(work.resolve("parquet")));
  }

  /** The saving is a share of what the whole would take with Parquet's coder. */
  private static void print(String work, double whole, double own, double parquet) {
    Measure.row(
        String.format(
            Locale.ROOT,
            "%s | %.2f s | %.2f s | %.2f s | %.0f%%",
            work,
            whole,
            own,
            parquet,
            100 * (parquet - own) / (whole + parquet - own)));
  }

  /** The process's CPU time: the median of three runs, after two that warm it. */
  private static double cpuSeconds(Measure.Work work) throws Exception {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double[] times = new double[5];
    for (int i = 0; i < times.length; i++) {
      long start = system.getProcessCpuTime();
      work.run();
      times[i] = (system.getProcessCpuTime() - start) / 1e9;
    }
    Arrays.sort(times, 2, 5);
    return times[3];
  }

  /** Decodes every array of readings, and gives a checksum of the last of each day. */
  private static long read(Path warehouse, Decoder decoder) throws IOException {
    long sum = 0;
    try (Stream<Path> files = Files.list(warehouse.resolve("readings"))) {
      for (Path path : files.filter(file -> file.toString().endsWith(".parquet")).toList()) {
        try (ColumnFileReader file = new ColumnFileReader(Location.local(path))) {
          for (int index = 0; index < file.groups(); index++) {
            ColumnFileReader.Group group = file.read(index, CHANNELS);
            for (String column : CHANNELS) {
              for (int[] day : decoder.read(group, column)) {
                sum += day == null ? 0 : day[day.length - 1];
              }
            }
          }
        }
      }
    }
    return sum;
  }

  private static int[][] parquetRead(ColumnFileReader.Group group, String column) {
    ColumnReader reader = group.reader(group.leaves(column).get(0));
    int[][] days = new int[group.rows()][];
    int[] day = new int[SettlementDays.MOST_PERIODS];
    for (int row = 0; row < days.length; row++) {
      boolean present = reader.getCurrentDefinitionLevel() >= NULL_ELEMENT;
      int periods = 0;
      do {
        day[periods++] =
            reader.getCurrentDefinitionLevel() == VALUE ? reader.getInteger() : Series.MISSING;
        reader.consume();
      } while (reader.getCurrentRepetitionLevel() != 0);
      days[row] = present ? Arrays.copyOf(day, periods) : null;
    }
    return days;
  }

  private static void write(Path path, List<List<Series>> pages, boolean own) throws IOException {
    try (ColumnFileWriter file = new ColumnFileWriter(Location.local(path), SCHEMA)) {
      for (List<Series> days : pages) {
        file.writeGroup(
            days.size(),
            List.of(
                own
                    ? file.series(days, day -> day)
                    : ColumnFileWriter.rowByRow(
                        days.size(), (leaves, row) -> parquetWrite(days.get(row), leaves.get(0)))));
      }
      file.finish(Map.of());
    }
  }

  private static void parquetWrite(Series day, ColumnWriter column) {
    if (day == null) {
      column.writeNull(0, 0);
      return;
    }
    for (int period = 0; period < day.periods(); period++) {
      int repetition = period == 0 ? 0 : 1;
      if (day.value(period) == Series.MISSING) {
        column.writeNull(repetition, NULL_ELEMENT);
      } else {
        column.write(day.value(period), repetition, VALUE);
      }
    }
  }
}
