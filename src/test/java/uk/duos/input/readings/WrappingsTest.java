package uk.duos.input.readings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static uk.duos.input.readings.Loads.M;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.meter.Delivery;
import uk.duos.core.problem.Problem;
import uk.duos.input.table.Limits;

/** Encodings, archives, workbooks and Parquet, and the limits on them. */
class WrappingsTest {
  private static final String TEXT = "mpan,start,ai\n" + M + ",2024-01-15T10:00Z,1.5\n";
  private static final String READING = "2024-01-15T10:00+00:00 AI 1.5";

  @TempDir Path folder;

  private Loads read(byte[] bytes) throws IOException {
    return Loads.of(Files.write(folder.resolve("data"), bytes), "");
  }

  private static byte[] gzip(byte[] bytes, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int i = 0; i < times; i++) {
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return packed.toByteArray();
  }

  @Test
  void periodNumbersThatWereSavedAsDecimalsAreStillTheOwnLayout() throws IOException {
    String periods =
        IntStream.rangeClosed(1, 50).mapToObj(p -> "," + p + ".0").collect(Collectors.joining());
    String text =
        "mpan,settlement_date,channel"
            + periods
            + "\n"
            + M
            + ",2024-01-15,AI"
            + ",".repeat(21)
            + "1.5"
            + ",".repeat(29)
            + "\n";
    assertThat(read(text.getBytes(UTF_8)).readings()).containsExactly(READING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anyEncodingAndLineEndGivesTheSame(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r", "\r\n\r\n")) {
        assertThat(
                read((mark + TEXT.replace("\n", end)).getBytes(Charset.forName(charset)))
                    .readings())
            .containsExactly(READING);
      }
    }
  }

  @Test
  void nestedArchivesAreOpenedAndNameTheirEntries() throws IOException {
    byte[] inner = zip(Map.of("r.csv.gz", gzip(TEXT.getBytes(UTF_8), 1)));
    Loads loads =
        read(
            zip(
                Map.of(
                    "in.zip",
                    inner,
                    "__MACOSX/._in.zip",
                    new byte[9],
                    "error.csv",
                    "<html>".getBytes(UTF_8))));
    assertThat(loads.deliveries())
        .extracting(Delivery::source, Delivery::line)
        .containsExactly(tuple("data!in.zip!r.csv.gz", 2L));
    assertThat(loads.problems()).extracting(Problem::file).containsExactly("data!error.csv");
  }

  @Test
  void anArchiveThatIsCutShortIsRefusedWhole() throws IOException {
    for (byte[] whole :
        List.of(gzip(TEXT.getBytes(UTF_8), 1), zip(Map.of("r.csv", TEXT.getBytes(UTF_8))))) {
      Loads loads = read(Arrays.copyOf(whole, whole.length - 6));
      assertThat(loads.errors()).containsExactly("FILE_UNREADABLE");
      assertThat(loads.deliveries()).isEmpty();
    }
  }

  @Test
  void aFilePastALimitIsRefused() throws IOException {
    byte[] deep = TEXT.getBytes(UTF_8);
    for (int i = 0; i <= Limits.ARCHIVE_DEPTH; i++) {
      deep = gzip(deep, 1);
    }
    byte[] member = gzip(new byte[1 << 20], 1);
    ByteArrayOutputStream swollen = new ByteArrayOutputStream();
    IntStream.range(0, 300).forEach(i -> swollen.writeBytes(member));
    for (byte[] bytes :
        List.of(
            deep,
            swollen.toByteArray(),
            "x".repeat(2 * Limits.LINE_BYTES).getBytes(UTF_8),
            ",".repeat(2 * Limits.COLUMNS).getBytes(UTF_8))) {
      assertThat(read(bytes).errors()).containsExactly("FILE_OVER_LIMIT");
    }
  }

  @Test
  void eachSheetMayHoldAChannel() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("About").value(0, 0, "Half-hourly report");
      for (String name : List.of("Import kWh", "Export kWh", "RI kVArh")) {
        var sheet = book.newWorksheet(name);
        sheet.value(0, 0, "MPAN");
        sheet.value(0, 1, "Date (UTC)");
        sheet.value(1, 0, Long.parseLong(M));
        sheet.value(1, 1, LocalDate.of(2024, 1, 15));
        sheet.style(1, 1).format("dd/mm/yyyy").set();
        for (int i = 1; i <= 48; i++) {
          sheet.value(0, i + 1, i / 48.0);
          sheet.style(0, i + 1).format("hh:mm").set();
          sheet.value(1, i + 1, 0.1 + 0.2);
        }
      }
    }
    Loads loads = read(bytes.toByteArray());
    assertThat(loads.errors()).as(loads.messages()).isEmpty();
    assertThat(loads.totals())
        .containsExactly(M + " AE 48 14.4", M + " AI 48 14.4", M + " RI 48 14.4");
  }

  @Test
  void aSummarySheetIsPassedOverAndAChannelOnlyFillsTheSheetThatLacksOne() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (List<String> cells :
          List.of(
              List.of("Summary", "Date", "kWh", "2024-01-15"),
              List.of("Energy", "Start", "kWh", "2024-01-15T10:00Z"),
              List.of("Reactive", "Start", "Lagging kVArh", "2024-01-15T10:00Z"))) {
        var sheet = book.newWorksheet(cells.get(0));
        sheet.value(0, 0, cells.get(1));
        sheet.value(0, 1, cells.get(2));
        sheet.value(1, 0, cells.get(3));
        sheet.value(1, 1, 1.5);
      }
    }
    Loads loads =
        Loads.of(Files.write(folder.resolve("data"), bytes.toByteArray()), "channel=AI,mpan=" + M);
    assertThat(loads.errors()).isEmpty();
    assertThat(loads.warnings()).containsExactly("FILE_EMPTY");
    assertThat(loads.totals()).containsExactly(M + " AI 1 1.5", M + " RI 1 1.5");
  }

  @Test
  void parquetTypesAreReadExactly() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message r { required int64 mpan; required int64 start (TIMESTAMP(MICROS,true)); optional float ai; optional double ae; optional int32 ri (DECIMAL(9,2)); optional binary flag (STRING); }");
    Path path = folder.resolve("r.parquet");
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(path))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build()) {
      writer.write(
          new SimpleGroup(schema)
              .append("mpan", Long.parseLong(M))
              .append("start", 1_705_312_800_000_000L)
              .append("ai", 0.0025f)
              .append("ri", 125)
              .append("flag", "E"));
    }
    assertThat(Loads.of(path, "").readings())
        .containsExactly("2024-01-15T10:00+00:00 AI 0.003 E", "2024-01-15T10:00+00:00 RI 1.25 E");
    assertThat(read(Arrays.copyOf(Files.readAllBytes(path), 100)).errors())
        .containsExactly("FILE_UNREADABLE");
  }
}
