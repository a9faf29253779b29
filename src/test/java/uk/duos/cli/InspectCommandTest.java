package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  private static final String OPEN = "Time,kWh\n2024-06-03 16:00,1.5\n2024-06-05 16:00,2\n";

  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int inspect(String name, String text, String... options) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    String[] args =
        Stream.concat(Stream.of("inspect", file.toString()), Stream.of(options))
            .toArray(String[]::new);
    return Main.run(args, new PrintWriter(out), new PrintWriter(err));
  }

  @Test
  void csvGivesEachChannelsDatesCountAndSum() throws IOException {
    int status =
        inspect(
            "r.csv",
            """
        mpan,start,ai,ri
        9900000000015,2024-06-30T23:00Z,1.5,0.25
        9900000000015,2024-07-02T10:00Z,2,
        """,
            "--format",
            "csv");
    assertThat(status).isZero();
    assertThat(out.toString())
        .isEqualTo(
            """
        mpan,channel,first,last,readings,total
        9900000000015,AI,2024-07-01,2024-07-02,2,3.500
        9900000000015,RI,2024-07-01,2024-07-01,1,0.250
        """);
  }

  @Test
  void aRefusalNamesEveryOptionThatIsNeeded() throws IOException {
    assertThat(inspect("r.csv", OPEN)).isEqualTo(1);
    assertThat(err.toString())
        .contains("OPTION_NEEDED", "--time-basis utc", "--labels start", "--mpan")
        .doesNotContain("--unit");
  }

  @Test
  void aFileInAPortfolioIsReadWithItsSettingsAndShowsItsGaps() throws IOException {
    Files.writeString(
        folder.resolve("duos.conf"),
        "time-basis = utc\nfiles { \"readings/r*.csv\" { labels = start, mpan = 9900000000015, channel = AE } }");
    assertThat(inspect("readings/r.csv", OPEN)).isZero();
    // Three days of 48 half hours, less the two that have readings.
    assertThat(out.toString())
        .contains(
            "a reading per row",
            "utc, as --time-basis says",
            "AE",
            " 142 ",
            "2024-06-03 to 2024-06-05");
  }

  @Test
  void aRegisterIsKnownByItsHeader() throws IOException {
    assertThat(
            inspect(
                "x.csv",
                "MPAN Core,from,llfc,supplier\n2299000000018,2025-04-01,L02,ALFA\nbad,,,\n"))
        .isEqualTo(3);
    assertThat(out.toString()).contains("a register", "mpan from \"MPAN Core\"", "Rows: 1.");
    assertThat(err.toString()).contains("line 3");
  }

  @Test
  void aWrongOptionIsWrongUsage() throws IOException {
    assertThat(inspect("r.csv", OPEN, "--unit", "therms")).isEqualTo(2);
    assertThat(err.toString()).contains("kwh", "therms");
  }
}
