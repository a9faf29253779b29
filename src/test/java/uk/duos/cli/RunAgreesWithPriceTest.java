package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.meter.Mpans;

/**
 * On random portfolios, the warehouse gives what the files give, however the readings are split
 * into files and loads.
 */
class RunAgreesWithPriceTest {
  private static final DateRange DAYS =
      new DateRange(LocalDate.of(2025, 3, 20), LocalDate.of(2025, 4, 12));

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void theSameBytes(long seed) throws IOException {
    Random random = new Random(seed);
    SmallPortfolio portfolio = new SmallPortfolio(scratch);
    Cli.copy(Cli.CASES.resolve("clock-changes/tariffs"), portfolio.folder.resolve("tariffs"));
    // The larger portfolios need several slices and row groups, which connections then cross.
    List<String> mpans =
        IntStream.range(0, seed % 2 == 0 ? 260 : 8)
            .mapToObj(i -> "2299" + (10_000_000 + i))
            .map(twelve -> twelve + Mpans.checkDigit(twelve))
            .toList();
    portfolio.write(
        "sites.csv", "mpan,from,to,llfc,supplier,mic_kva,connection", register(mpans, random));

    List<String> rows = new ArrayList<>();
    for (String mpan : mpans) {
      for (LocalDate date : DAYS.days()) {
        for (String channel : List.of("AI", "RI", "RE")) {
          IntStream.range(0, new int[] {0, 1, 1, 1, 1, 1, 1, 2}[random.nextInt(8)])
              .forEach(unused -> rows.add(dayRow(mpan, date, channel, random)));
        }
      }
    }
    Collections.shuffle(rows, random);
    int files = 2 + random.nextInt(4);
    for (int file = 0; file < files; file++) {
      List<String> own =
          new ArrayList<>(
              rows.subList(rows.size() * file / files, rows.size() * (file + 1) / files));
      if (random.nextBoolean()) {
        own.sort(Comparator.comparing(row -> row.substring(0, 24)));
      }
      portfolio.readings(file + ".csv", own.toArray(String[]::new));
      if (file == 0 || random.nextBoolean()) {
        portfolio.duos("load").exits(0);
      }
    }

    int status = portfolio.duos("price", "--out", scratch.resolve("priced")).status();
    portfolio.duos("run").exits(status);
    assertThat(portfolio.report("charges"))
        .extracting("element")
        .contains("red", "exceeded_capacity", "reactive");
    for (String name : List.of("charges.csv", "usage.csv", "problems.csv")) {
      assertThat(portfolio.folder.resolve("reports").resolve(name))
          .hasSameTextualContentAs(scratch.resolve("priced").resolve(name));
    }
  }

  /** Most MPANs, each with a change of terms on a random day. */
  private static String[] register(List<String> mpans, Random random) {
    return mpans.stream()
        .filter(unused -> random.nextInt(12) > 0)
        .flatMap(
            mpan -> {
              LocalDate change = DAYS.from().plusDays(1 + random.nextInt(DAYS.length()));
              return Stream.of(DAYS.from() + "," + change.minusDays(1), change + ",")
                  .map(
                      days ->
                          String.join(
                              ",",
                              mpan,
                              days,
                              random.nextInt(5) == 0 ? "L03" : "L02",
                              random.nextInt(5) == 0 ? "BETA" : "ALFA",
                              "90",
                              random.nextInt(3) == 0
                                  ? "C" + random.nextInt(1 + mpans.size() / 8)
                                  : ""));
            })
        .toArray(String[]::new);
  }

  private static String dayRow(String mpan, LocalDate date, String channel, Random random) {
    StringBuilder row =
        new StringBuilder(
            mpan + "," + date + "," + channel + "," + (random.nextInt(6) == 0 ? "E" : "A"));
    boolean gaps = random.nextInt(10) == 0;
    for (int p = 0; p < 50; p++) {
      row.append(',')
          .append(
              p >= SettlementDays.periods(date) || (gaps && random.nextInt(3) == 0)
                  ? ""
                  : BigDecimal.valueOf(random.nextInt(45_000), 3));
    }
    return row.toString();
  }
}
