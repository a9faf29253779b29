package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.cli.SmallPortfolio.day;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import uk.duos.io.Location;
import uk.duos.warehouse.Warehouse;
import uk.duos.warehouse.journal.JournalEntry;

/** A recharge prices only what is touched, and gives what pricing everything gives. */
class RechargeTest {
  private static final String A = SmallPortfolio.MPAN;
  private static final String B = "2299000000027";
  private static final String C = "2299000000036";
  private static final String D = "2299000000045";
  private static final String REGISTER = "mpan,from,to,llfc,supplier,mic_kva,connection";

  @TempDir Path scratch;
  private SmallPortfolio site;
  private Cli.Result last;

  /** Three sites from May to August, each with one day of readings a month. */
  @BeforeEach
  void makePortfolio() throws IOException {
    site = new SmallPortfolio(scratch);
    site.write("sites.csv", REGISTER, open(A, ""), open(B, ""), open(C, ""));
    site.readings(
        "hh.csv",
        Stream.of(A, B, C)
            .flatMap(
                mpan ->
                    IntStream.rangeClosed(5, 8)
                        .mapToObj(month -> day(mpan, "2025-0" + month + "-02", "A", "1", "9")))
            .toArray(String[]::new));
  }

  private static String open(String mpan, String connection) {
    return mpan + ",2025-05-01,,L02,ALFA,100," + connection;
  }

  @Test
  void readingsTouchTheirOwnClusterAndMonth() throws IOException {
    assertThat(recharge()).isEqualTo("12 priced, 0 reused, stored 2025-05 to 2025-08");
    assertThat(count("meter_days_read")).isEqualTo(12);
    assertThat(recharge()).isEqualTo("0 priced, 12 reused, stored nothing");
    assertThat(count("meter_days_read")).isZero();

    site.readings("fix.csv", day(B, "2025-06-02", "A", "1", "70"));
    assertThat(recharge()).isEqualTo("1 priced, 11 reused, stored 2025-06 to 2025-06");
    assertThat(count("meter_days_read")).isEqualTo(1);
    assertThat(last.err()).contains("Priced 1 of 12 site-months");
    assertThat(site.duos("changes").exits(0).out()).contains("run 2", "run 3");
    assertThat(site.report("changes"))
        .isNotEmpty()
        .allMatch(row -> row.get("mpan").equals(B) && row.get("month").equals("2025-06"));

    // Compaction mixes a new load's rows with old ones. D is not in the register.
    site.readings("stray.csv", day(D, "2025-07-03", "A", "1", "2"));
    site.duos("load");
    site.duos("maintain").exits(0);
    assertThat(recharge()).isEqualTo("1 priced, 12 reused, stored 2025-07 to 2025-07");
    assertViewsHaveTheReportsLines();

    for (String name : List.of("readings/fix.csv", "readings/stray.csv")) {
      Files.delete(site.folder.resolve(name));
      site.duos("withdraw", "--file", name).exits(0);
    }
    assertThat(recharge("--from", "2025-07", "--to", "2025-09"))
        .isEqualTo("4 priced, 6 reused, stored 2025-07 to 2025-09");
    assertThat(recharge()).isEqualTo("1 priced, 11 reused, stored 2025-06 to 2025-06");

    // Neither some sites nor part of a month is ever taken for the whole.
    site.readings("late.csv", day(A, "2025-08-20", "A", "1", "5"));
    site.duos("run", "--no-audit", "--only", B);
    assertThat(recharge("--to", "2025-08-10")).isEqualTo("0 priced, 9 reused, stored nothing");
    assertThat(recharge()).isEqualTo("1 priced, 11 reused, stored 2025-08 to 2025-08");

    // A mirror leaves nothing of September.
    assertThat(recharge("--mirror")).isEqualTo("0 priced, 12 reused, stored 2025-05 to 2025-08");
    assertThat(recharge("--mirror")).isEqualTo("0 priced, 12 reused, stored nothing");
    assertThat(recharge("--all")).isEqualTo("12 priced, 0 reused, stored 2025-05 to 2025-08");
  }

  @Test
  void aSiteIsPicturedAgainOnlyIfItHasChanged() throws IOException {
    recharge();
    assertThat(readsReadings()).as("nothing changed").isFalse();

    // The same energy in another half hour of the band moves the picture, and no charge.
    site.readings("a.csv", day(B, "2025-06-02", "A", "1", "9").replaceFirst(",1,1,", ",0,2,"));
    recharge();

    Path cache = site.folder.resolve("warehouse/_picture_cache");
    byte[] bytes = Files.readAllBytes(cache);
    Files.write(cache, Arrays.copyOf(bytes, bytes.length - 2));
    assertThat(readsReadings()).as("the cache is torn").isTrue();

    // These pictures are older than the run that last charged.
    site.readings("b.csv", day(C, "2025-06-02", "A", "3", "9"));
    recharge();
    Files.write(cache, bytes);
    recharge();
  }

  private boolean readsReadings() throws IOException {
    try (Recording reads = new Recording()) {
      reads.enable("jdk.FileRead").withoutThreshold();
      reads.start();
      site.duos("charge", "--from", "2025-05", "--to", "2025-08");
      reads.dump(scratch.resolve("reads.jfr"));
    }
    return RecordingFile.readAllEvents(scratch.resolve("reads.jfr")).stream()
        .map(event -> String.valueOf(event.getString("path")))
        .anyMatch(path -> path.matches(".*warehouse/readings/[^/]*parquet"));
  }

  @Test
  void termsTouchTheMonthsThatRestOnThem() throws IOException {
    recharge();
    String[] moved = {C + ",2025-05-01,2025-07-31,L02,ALFA,100,", C + ",2025-08-01,,L02,BETA,90,"};
    site.write("sites.csv", REGISTER, open(A, ""), open(B, ""), moved[0], moved[1]);
    assertThat(recharge()).isEqualTo("1 priced, 11 reused, stored 2025-08 to 2025-08");

    site.write("sites.csv", REGISTER, open(A, "X"), open(B, "X"), moved[0], moved[1]);
    assertThat(recharge()).isEqualTo("4 priced, 4 reused, stored 2025-05 to 2025-08");
    site.write("sites.csv", REGISTER, open(A, ""), open(B, ""), moved[0], moved[1]);
    assertThat(recharge()).isEqualTo("8 priced, 4 reused, stored 2025-05 to 2025-08");

    assertThat(recharge("--missing-reactive", "zero")).startsWith("12 priced");
    Path tariffs = site.folder.resolve("tariffs/tariffs.csv");
    Files.writeString(tariffs, Files.readString(tariffs).replace("7.5", "7.6"));
    assertThat(recharge("--missing-reactive", "zero")).startsWith("12 priced");
  }

  @Test
  void aRowThatOnlyMovesIsPricedWhereAProblemMayNameItsLine() throws IOException {
    String clean = A + ",2025-05-02,2025-05-02,L02,ALFA,100,";
    String faulty = B + ",2025-06-02,2025-06-02,ZZZ,ALFA,100,";
    String whole = day(A, "2025-05-02", "A", "1", "9");
    site.readings(
        "hh.csv",
        whole,
        whole.replace(",AI,", ",RI,"),
        whole.replace(",AI,", ",RE,"),
        day(B, "2025-06-02", "A", "1", "9"));
    site.write("sites.csv", REGISTER, clean, faulty);
    recharge();
    site.write("sites.csv", REGISTER, faulty, clean);
    assertThat(recharge()).isEqualTo("1 priced, 3 reused, stored 2025-06 to 2025-06");
    assertThat(site.report("problems"))
        .anyMatch(row -> row.get("mpan").equals(B) && row.get("line").equals("2"));
  }

  static IntStream seeds() {
    return HistoryPropertyTest.seeds();
  }

  /** {@code -Dduos.histories=50} tries more. */
  @ParameterizedTest
  @MethodSource("seeds")
  void soDoesAnyHistoryOverSeveralMonths(int seed) throws IOException {
    Random random = new Random(seed);
    List<String> mpans = List.of(A, B, C, D);
    List<List<String>> rows = new ArrayList<>();
    mpans.forEach(mpan -> rows.add(mpan.equals(D) ? List.of() : List.of(open(mpan, ""))));
    List<Path> files = new ArrayList<>();
    for (int step = 0; step < 8; step++) {
      int subject = random.nextInt(mpans.size());
      String mpan = mpans.get(subject);
      YearMonth month = YearMonth.of(2025, 4 + random.nextInt(6));
      switch (random.nextInt(5)) {
        case 0, 1 -> {
          String name = "readings/" + random.nextInt(3) + ".csv";
          files.add(
              site.write(
                  name,
                  SmallPortfolio.DAY_HEADER,
                  day(mpan, month.atDay(2).toString(), "A", "1", "" + (step + 1) * 20)));
        }
        case 2, 3 -> {
          String terms = random.nextInt(4) == 0 ? ",ZZZ,BETA,80," : ",L02,ALFA,100,";
          rows.set(
              subject,
              Stream.of(
                      "2025-04-01,"
                          + month.atDay(random.nextBoolean() ? 15 : month.lengthOfMonth())
                          + ",L02,ALFA,100,",
                      month.plusMonths(1).atDay(1) + "," + terms)
                  .skip(random.nextInt(3))
                  .map(row -> mpan + "," + row + (random.nextBoolean() ? "X" : ""))
                  .toList());
          List<String> all = new ArrayList<>(rows.stream().flatMap(List::stream).toList());
          Collections.shuffle(all, random);
          if (!all.isEmpty()) {
            site.write("sites.csv", REGISTER, all.toArray(String[]::new));
          }
        }
        default -> {
          if (!files.isEmpty()) {
            Files.deleteIfExists(files.remove(random.nextInt(files.size())));
          }
        }
      }
      switch (random.nextInt(4)) {
        case 0 -> recharge("--mirror");
        case 1 -> recharge("--from", month, "--to", month.plusMonths(1));
        default -> recharge();
      }
    }
  }

  /** Runs the portfolio, checks it against the same run priced afresh, and says what it did. */
  private String recharge(Object... options) throws IOException {
    last =
        site.duos("run", Stream.concat(Stream.of("--no-audit"), Arrays.stream(options)).toArray());
    assertThat(last.status()).as(last.err()).isIn(0, 3);
    Path afresh = scratch.resolve("afresh" + site.runs());
    site.duos("run", "--as-of", site.runs(), "--out", afresh).exits(last.status());
    for (String name : List.of("charges.csv", "usage.csv", "problems.csv", "report.html")) {
      assertThat(site.folder.resolve("reports").resolve(name))
          .as(name)
          .hasSameTextualContentAs(afresh.resolve(name));
    }
    assertThat(json(site.folder.resolve("reports")).getConfig("totals"))
        .isEqualTo(json(afresh).getConfig("totals"));

    List<JournalEntry> journal =
        new Warehouse(Location.local(site.folder.resolve("warehouse"))).read().journal();
    JournalEntry run = journal.get(journal.size() - 1);
    boolean stored =
        run.written() != null
            && (run.written().containsKey("charges") || run.written().containsKey("usage"));
    return count("cluster_months_priced")
        + " priced, "
        + count("cluster_months_reused")
        + " reused, stored "
        + (stored ? run.firstMonth() + " to " + run.lastMonth() : "nothing");
  }

  private void assertViewsHaveTheReportsLines() throws IOException {
    String released =
        Files.readString(Path.of("src/test/resources/sql/latest-by-month.sql"))
            .replace("${table}", "charges");
    List<Map<String, String>> shown =
        Cli.csv(
            Cli.duos(
                    "sql",
                    "select mpan, month, element, amount from charges union all select mpan, month, element, amount from (\n"
                        + released
                        + ")",
                    site.folder,
                    "--format",
                    "csv")
                .exits(0)
                .out());
    List<String> lines = site.report("charges").stream().map(RechargeTest::line).toList();
    assertThat(shown.stream().map(RechargeTest::line))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(lines.stream(), lines.stream()).toList());
  }

  private static String line(Map<String, String> row) {
    return Stream.of("mpan", "month", "element", "amount").map(row::get).toList().toString();
  }

  private long count(String name) {
    return json(site.folder.resolve("reports")).getLong("counts." + name);
  }

  private static Config json(Path reports) {
    return ConfigFactory.parseFile(reports.resolve("run.json").toFile());
  }
}
