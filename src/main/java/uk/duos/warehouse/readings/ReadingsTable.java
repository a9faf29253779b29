package uk.duos.warehouse.readings;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.delta.kernel.types.ArrayType;
import io.delta.kernel.types.IntegerType;
import io.delta.kernel.types.LongType;
import io.delta.kernel.types.StructType;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.core.meter.Channel;
import uk.duos.core.meter.Delivery;
import uk.duos.core.meter.MeterDay;
import uk.duos.core.meter.Series;
import uk.duos.core.shape.Field;
import uk.duos.io.Location;
import uk.duos.warehouse.parquet.ColumnFileReader;
import uk.duos.warehouse.parquet.ColumnFileWriter;
import uk.duos.warehouse.parquet.FieldCodec;
import uk.duos.warehouse.parquet.SeriesReader;
import uk.duos.warehouse.parquet.SeriesWriter;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.StoredRow;
import uk.duos.warehouse.table.TableLayout;

/** The columns of the readings: a row for each meter and settlement day, as it was delivered. */
public final class ReadingsTable implements TableLayout {
  public static final ReadingsTable LAYOUT = new ReadingsTable();

  public static final Field METER = RecordTable.text("meter");
  public static final Field DATE =
      new Field("settlement_date", Field.Kind.DATE, LocalDate.class, false);

  private static final List<Field> HEAD =
      List.of(
          RecordTable.text(COMMAND),
          RecordTable.text(INPUT),
          RecordTable.text("source"),
          number("line"),
          new Field("sent_at", Field.Kind.INSTANT, Instant.class, true),
          METER,
          DATE);
  private static final List<String> VALUES = Channel.ALL.stream().map(Labels::of).toList();
  private static final List<Field> FLAGS =
      VALUES.stream().map(channel -> number(channel + "_estimated")).toList();

  private static final List<String> NAMES = LAYOUT.schema().fieldNames();

  private ReadingsTable() {}

  @Override
  public String name() {
    return "readings";
  }

  private static Field number(String name) {
    return new Field(name, Field.Kind.LONG, long.class, false);
  }

  @Override
  public StructType schema() {
    StructType schema = RecordTable.schema(HEAD);
    for (int c = 0; c < VALUES.size(); c++) {
      schema =
          schema
              .add(VALUES.get(c), new ArrayType(IntegerType.INTEGER, true))
              .add(FLAGS.get(c).name(), LongType.LONG);
    }
    return schema;
  }

  static MessageType parquetSchema() {
    List<Type> types = new ArrayList<>(HEAD.stream().map(FieldCodec::type).toList());
    for (int c = 0; c < VALUES.size(); c++) {
      types.add(SeriesWriter.type(VALUES.get(c)));
      types.add(FieldCodec.type(FLAGS.get(c)));
    }
    return new MessageType("row", types);
  }

  static void write(ColumnFileWriter file, List<StoredRow<Delivery>> group) throws IOException {
    List<Delivery> deliveries = group.stream().map(StoredRow::row).toList();
    List<MeterDay> days = deliveries.stream().map(Delivery::day).toList();
    List<FieldCodec> head = HEAD.stream().map(FieldCodec::new).toList();
    List<ColumnFileWriter.Column> columns =
        Lists.newArrayList(
            head.get(0).column(group, StoredRow::command),
            head.get(1).column(group, StoredRow::key),
            head.get(2).column(deliveries, Delivery::source),
            head.get(3).column(deliveries, Delivery::line),
            head.get(4).column(deliveries, Delivery::sentAt),
            head.get(5).column(days, MeterDay::meter),
            head.get(6).column(days, MeterDay::date));
    for (int c = 0; c < FLAGS.size(); c++) {
      Channel channel = Channel.ALL.get(c);
      columns.add(file.series(days, day -> day.series(channel)));
      columns.add(new FieldCodec(FLAGS.get(c)).column(days, day -> estimated(day.series(channel))));
    }
    file.writeGroup(group.size(), columns);
  }

  private static long estimated(@Nullable Series series) {
    return series == null ? 0 : series.estimated();
  }

  public static ColumnFileReader open(Location warehouse, DataFile file) throws IOException {
    return new ColumnFileReader(warehouse.resolve(LAYOUT.name()).resolve(file.name()));
  }

  /** Reads only the meter and date of each row of a row group. */
  public static void keys(ColumnFileReader file, int index, BiConsumer<String, LocalDate> keys)
      throws IOException {
    ColumnFileReader.Group group = file.batches(index, List.of(METER.name(), DATE.name()));
    do {
      @Nullable Object[] meters = new FieldCodec(METER).read(group);
      @Nullable Object[] dates = new FieldCodec(DATE).read(group);
      for (int row = 0; row < meters.length; row++) {
        keys.accept((String) requireNonNull(meters[row]), (LocalDate) requireNonNull(dates[row]));
      }
    } while (group.nextBatch());
  }

  /** Reads row groups of any size, a batch of rows at a time, with one set of buffers. */
  public static final class Reader {
    private final List<SeriesReader> channels =
        VALUES.stream().map(unused -> new SeriesReader()).toList();

    /** Reads the rows of a row group whose meter and date pass a test. */
    public void read(
        ColumnFileReader file,
        int index,
        BiPredicate<String, LocalDate> wanted,
        Consumer<StoredRow<Delivery>> rows)
        throws IOException {
      ColumnFileReader.Group group = file.batches(index, NAMES);
      for (int c = 0; c < channels.size(); c++) {
        channels.get(c).open(group, VALUES.get(c));
      }
      do {
        readBatch(group, wanted, rows);
      } while (group.nextBatch());
    }

    private void readBatch(
        ColumnFileReader.Group group,
        BiPredicate<String, LocalDate> wanted,
        Consumer<StoredRow<Delivery>> rows)
        throws IOException {
      @Nullable Object[] meters = new FieldCodec(METER).read(group);
      @Nullable Object[] dates = new FieldCodec(DATE).read(group);
      boolean[] chosen = new boolean[group.rows()];
      for (int row = 0; row < chosen.length; row++) {
        chosen[row] =
            wanted.test(
                (String) requireNonNull(meters[row]), (LocalDate) requireNonNull(dates[row]));
      }
      List<@Nullable Object[]> head =
          HEAD.subList(0, HEAD.indexOf(METER)).stream()
              .map(field -> new FieldCodec(field).read(group))
              .toList();
      @Nullable Series[] ai = series(group, Channel.AI, chosen);
      @Nullable Series[] ae = series(group, Channel.AE, chosen);
      @Nullable Series[] ri = series(group, Channel.RI, chosen);
      @Nullable Series[] re = series(group, Channel.RE, chosen);
      for (int row = 0; row < chosen.length; row++) {
        if (chosen[row]) {
          String meter = (String) requireNonNull(meters[row]);
          LocalDate date = (LocalDate) requireNonNull(dates[row]);
          rows.accept(
              stored(head, row, new MeterDay(meter, date, ai[row], ae[row], ri[row], re[row])));
        }
      }
    }

    private @Nullable Series[] series(
        ColumnFileReader.Group group, Channel channel, boolean[] chosen) throws IOException {
      int index = Channel.ALL.indexOf(channel);
      int[][] values = channels.get(index).next(chosen);
      @Nullable Object[] flags = new FieldCodec(FLAGS.get(index)).read(group);
      @Nullable Series[] days = new Series[chosen.length];
      for (int row = 0; row < days.length; row++) {
        if (values[row] != null) {
          boolean same =
              row > 0
                  && values[row] == values[row - 1]
                  && Objects.equals(flags[row], flags[row - 1]);
          days[row] =
              same ? days[row - 1] : new Series(values[row], (Long) requireNonNull(flags[row]));
        }
      }
      return days;
    }

    private static StoredRow<Delivery> stored(
        List<@Nullable Object[]> head, int row, MeterDay day) {
      return new StoredRow<>(
          (String) requireNonNull(head.get(0)[row]),
          (String) requireNonNull(head.get(1)[row]),
          new Delivery(
              day,
              (String) requireNonNull(head.get(2)[row]),
              (Long) requireNonNull(head.get(3)[row]),
              (Instant) head.get(4)[row]));
    }
  }
}
