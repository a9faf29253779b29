package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import uk.duos.io.Location;
import uk.duos.warehouse.Warehouse;
import uk.duos.warehouse.journal.Load;

/**
 * After any history of edits, a mirror equals a fresh load, and a warehouse that only adds either
 * equals it or warns. {@code -Dduos.histories=50} tries more.
 */
class HistoryPropertyTest {
  private static final int STEPS = 6;
  private static final List<String> PRICED =
      List.of("charges", "usage", "aggregated", "settlement-runs");
  private static final List<String> CHECKED =
      List.of("reconciliation", "backdating", "backdating-claims", "problems");

  @TempDir Path scratch;
  private SmallPortfolio site;
  private int commands;

  static IntStream seeds() {
    int first = Integer.getInteger("duos.seed", 1);
    return IntStream.range(first, first + Integer.getInteger("duos.histories", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theWarehouseEqualsTheFolderOrSaysThatItDoesNot(int seed) throws IOException {
    site = new SmallPortfolio(scratch);
    RandomHistory history = new RandomHistory(seed, site);
    List<String> story = new ArrayList<>();
    command("load", "adding");
    command("load", "mirror");
    for (int step = 0; step < STEPS; step++) {
      story.add(history.change());
      story.add(history.change());
      if (history.pick(List.of(true, false, false))) {
        story.add(withdraw(history, history.pick(List.of("adding", "mirror"))));
      }
      Path priced = command("price", "unused");
      Path fresh = command("run", "fresh" + step, "--no-audit", "--packs", 0);
      Path added = command("run", "adding", "--no-audit", "--packs", 0);
      story.add("run");
      // A repeated run reuses nothing.
      long run = new Warehouse(Location.local(scratch.resolve("adding"))).read().lastRun();
      Path afresh = command("run", "adding", "--as-of", run);
      for (String name : List.of("charges", "usage", "problems")) {
        assertThat(text(added, name)).as("%s after %s", name, story).isEqualTo(text(afresh, name));
      }
      assertThat(warns(fresh)).as("a fresh load warns after %s", story).isFalse();
      assertThat(warns(added))
          .as("warns after %s", story)
          .isEqualTo(!figures(added).equals(figures(fresh)));

      // A mirror must also put right what plain loads have left.
      if (step % 2 == 0) {
        command("load", "mirror");
      } else {
        Path mirrored = command("run", "mirror", "--mirror", "--no-audit", "--packs", 0);
        for (String name : PRICED) {
          assertThat(text(mirrored, name))
              .as("%s after %s", name, story)
              .isEqualTo(text(priced, name));
        }
        for (String name : CHECKED) {
          assertThat(text(mirrored, name))
              .as("%s after %s", name, story)
              .isEqualTo(text(fresh, name));
        }
      }
    }
  }

  private String withdraw(RandomHistory history, String warehouse) throws IOException {
    Load load =
        history.pick(new Warehouse(Location.local(scratch.resolve(warehouse))).read().loads());
    command("withdraw", warehouse, "--run", load.run(), "--file", load.input());
    return "withdraw " + load.input() + " of run " + load.run() + " from " + warehouse;
  }

  private Path command(String name, String warehouse, Object... options) {
    Path out = scratch.resolve("out" + commands++);
    Cli.Result result =
        site.duos(
            name,
            Stream.concat(
                    Stream.of("--warehouse", scratch.resolve(warehouse), "--out", out),
                    Arrays.stream(options))
                .toArray());
    assertThat(result.status()).as(result.err()).isIn(0, 3);
    return out;
  }

  private static boolean warns(Path reports) throws IOException {
    return text(reports, "problems").contains("WAREHOUSE_DIFFERS");
  }

  /** Everything that the results say, but for the files and lines that they name. */
  private static List<Object> figures(Path reports) throws IOException {
    List<Object> figures = new ArrayList<>();
    for (String name :
        List.of(
            "charges",
            "usage",
            "aggregated",
            "settlement-runs",
            "backdating",
            "backdating-claims")) {
      figures.add(text(reports, name));
    }
    figures.add(columns(reports, "reconciliation", "mpan", "element", "billed", "calculated"));
    figures.add(
        columns(reports, "problems", "severity", "code", "mpan", "from").stream()
            .filter(row -> row.contains("error"))
            .collect(Collectors.toSet()));
    return figures;
  }

  private static List<List<String>> columns(Path reports, String name, String... columns)
      throws IOException {
    return Cli.csv(text(reports, name)).stream()
        .map(row -> Arrays.stream(columns).map(row::get).toList())
        .toList();
  }

  private static String text(Path reports, String name) throws IOException {
    Path file = reports.resolve(name + ".csv");
    return Files.exists(file) ? Files.readString(file) : "";
  }
}
