package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static uk.duos.cli.SmallPortfolio.MPAN;
import static uk.duos.cli.SmallPortfolio.day;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Problems, exit statuses and messages. */
class BadInputTest {
  @TempDir Path scratch;
  private SmallPortfolio site;

  @BeforeEach
  void makePortfolio() throws IOException {
    site = new SmallPortfolio(scratch);
    site.readings(
        "good.csv", day(MPAN, "2025-06-02", "A", "1", "1"), day(MPAN, "2025-06-03", "A", "1", "1"));
  }

  @Test
  void aScriptMayGiveEveryCommandTheSamePlaces() {
    for (String command : List.of("price", "run", "status", "maintain")) {
      Cli.in(
              scratch,
              command,
              site.folder,
              "--master",
              "local[*]",
              "--conf",
              "a=b",
              "--conf",
              "c=d")
          .exits(0);
    }
  }

  @Test
  void eachFaultIsNamedTheRestIsChargedAndASecondRunSaysTheSame() throws IOException {
    site.sites(
        MPAN + ",2025-06-02,2025-06-03,L02,ALFA,100",
        "2299000000027,2025-06-02,2025-06-02,ZZZ,ALFA,100",
        "2299000000036,2026-04-01,2026-05-31,L02,ALFA,100",
        "2299000000045,2025-06-02,2025-06-02,L02,ALFA,100",
        "2299000000045,2025-06-02,2025-06-02,L03,ALFA,100");
    site.readings(
        "bad.csv",
        day("2299000000054", "2025-06-02", "A", "1", "1"),
        day(MPAN, "2025-06-02", "A", "", "-3.2"),
        day(MPAN, "2025-06-03", "A", "", "lots"));
    for (String command : List.of("price", "run", "run", "charge")) {
      site.duos(command, "--to", "2026-05").exits(3);
      List<Map<String, String>> errors =
          site.report("problems").stream()
              .filter(row -> row.get("severity").equals("error"))
              .toList();
      assertThat(errors)
          .filteredOn(row -> !row.get("file").equals("readings/bad.csv"))
          .extracting("code", "mpan", "line", "from", "to")
          .containsExactly(
              tuple("NOT_REGISTERED", "2299000000054", "", "2025-06-02", "2025-06-02"),
                  tuple("REGISTER_OVERLAP", "2299000000045", "6", "2025-06-02", "2025-06-02"),
              tuple("SCHEDULE_MISSING", "2299000000036", "4", "2026-04-01", "2026-05-31"),
                  tuple("TARIFF_NOT_FOUND", "2299000000027", "3", "2025-06-02", "2025-06-02"));
      assertThat(errors)
          .filteredOn(row -> row.get("file").equals("readings/bad.csv"))
          .extracting("line")
          .containsExactlyInAnyOrder("3", "4");
      assertThat(site.report("charges")).extracting("mpan").containsOnly(MPAN);
      assertThat(site.red()).isEqualTo("12.000 actual");
    }
    assertThat(site.duos("status", "--to", "2026-05").exits(0).out())
        .containsPattern("22 +_L +2026/27 +1 +MISSING")
        .containsPattern("2025/26 +3 +tariffs/");
  }

  @Test
  void strictStopsWithNothingStored() throws IOException {
    site.readings("bad.csv", day(MPAN, "2025-06-02", "A", "", "-3.2"));
    assertThat(site.duos("run", "--strict").exits(1).err())
        .contains("nothing was stored", "readings/bad.csv");
    assertThat(site.runs()).isZero();
    try (Stream<Path> files = Files.walk(site.folder)) {
      assertThat(files.map(Path::toString))
          .noneMatch(name -> name.endsWith(".parquet") || name.endsWith("charges.csv"));
    }
  }

  @Test
  void aReportThatCannotBeWrittenStoresNothing() throws IOException {
    Path taken = Files.writeString(scratch.resolve("taken"), "a file, not a folder");
    assertThat(site.duos("run", "--out", taken).exits(1).err()).contains("taken");
    assertThat(site.runs()).isZero();
  }

  @Test
  void wrongUsageIsStatusTwoWithItsCure() throws IOException {
    assertThat(Cli.duos("rnu").exits(2).err()).contains("rnu", "duos --help");
    assertThat(Cli.duos("run", scratch.resolve("absent")).exits(2).err())
        .contains("absent is not a folder");
    assertThat(Cli.duos("price", scratch).exits(2).err()).contains("no portfolio");
    assertThat(site.duos("price", "--from", "June").exits(2).err())
        .contains("--from must be a month");
    assertThat(site.duos("price", "--from", "2025-07", "--to", "2025-06").exits(2).err())
        .contains("is after");
    assertThat(site.duos("price", "--readings", scratch.resolve("nowhere")).exits(2).err())
        .contains("nowhere");
    assertThat(site.duos("charge").exits(1).err()).contains("no warehouse", "duos load");
    site.write("duos.conf", "", "missing-reactve = zero");
    assertThat(site.duos("price").exits(2).err()).contains("duos.conf: 2", "missing-reactve");
    site.write("duos.conf", "from = {");
    assertThat(site.duos("price").exits(2).err()).contains("duos.conf");
  }

  @Test
  void aFlagWinsOverTheFileWhosePathsAreRelativeToIt() throws IOException {
    Files.move(site.folder.resolve("tariffs"), scratch.resolve("rates"));
    site.write("duos.conf", "tariffs = [\"../rates\"]", "out = figures", "from = 2025-07");
    site.duos("price", "--from", "2025-06").exits(0);
    assertThat(Cli.csv(site.folder.resolve("figures/usage.csv")))
        .extracting("month")
        .containsExactly("2025-06");
    assertThat(
            ConfigFactory.parseFile(site.folder.resolve("figures/run.json").toFile())
                .getConfigList("inputs"))
        .extracting(input -> input.getString("sha256").length())
        .containsExactly(64, 64, 64);
  }

  @Test
  void aCommentInTheSettingsEndsAtABareCarriageReturn() throws IOException {
    site.write("duos.conf", "# where the reports go\rout = figures");
    site.duos("price").exits(0);
    assertThat(site.folder.resolve("figures/usage.csv")).exists();
  }

  @Test
  void sqlOnlyReadsAndExplainsAWrongQuery() {
    site.duos("load").exits(0);
    assertThat(Cli.duos("sql", "delete from raw_readings", site.folder).exits(2).err())
        .contains("append-only");
    assertThat(
            Cli.duos("sql", "insert into raw_usage select * from raw_usage", site.folder)
                .exits(2)
                .err())
        .contains("append-only");
    assertThat(Cli.duos("sql", "select * from nothing", site.folder).exits(2).err())
        .contains("nothing", "charges");
    assertThat(Cli.duos("sql", "select 1 / 0", site.folder).exits(2).err()).contains("zero");
  }

  @Test
  void everyCommandsHelpHasExamples() {
    Matcher commands =
        Pattern.compile("(?m)^  ([a-z]+)  ").matcher(Cli.duos("--help").exits(0).out());
    assertThat(commands.results().map(match -> match.group(1)).toList())
        .contains("run", "price")
        .allSatisfy(
            command ->
                assertThat(Cli.duos(command, "--help").exits(0).out()).contains("Examples:"));
  }
}
