package uk.duos.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.cli.Cli;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Deliveries;
import uk.duos.generate.Plan;
import uk.duos.generate.PortfolioGenerator;
import uk.duos.io.Location;
import uk.duos.system.Processes.Running;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.Warehouse;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.TableLayout;

/**
 * After a kill, a full disk or a rival writer, the warehouse is as it was or as it should become,
 * and the command can be run again.
 */
class FaultsIT {
  private static final List<String> INVOICE =
      List.of("invoice", "--month", "2026-02", "--date", "2026-03-05");

  /**
   * Seeds the points at which commands are killed. Change it with {@code -Dduos.seed} to try
   * others.
   */
  private static final long SEED = Long.getLong("duos.seed", 1);

  private static final int KILLS = Integer.getInteger("duos.kills", 3);

  @TempDir static Path shared;
  @TempDir Path scratch;

  /** A warehouse that has January and February, and a portfolio that also has March. */
  @BeforeAll
  static void loadTwoMonths() throws IOException {
    for (int months = 1; months <= 3; months++) {
      Path folder = shared.resolve("portfolio" + months);
      PortfolioGenerator.write(
          Location.local(folder), Plan.of(60, 1, 7).during(YearMonth.of(2026, 1), months));
      if (months < 3) {
        Cli.in(shared, "load", folder).exits(0);
      }
    }
  }

  private static List<String> load() {
    return List.of("load", shared.resolve("portfolio3").toString());
  }

  private Path copy(String name) throws IOException {
    return Cli.copy(shared.resolve("warehouse"), scratch.resolve(name));
  }

  private Object[] on(Path warehouse, List<String> command) {
    List<Object> line = new ArrayList<>(command);
    line.addAll(List.of("--warehouse", warehouse));
    line.addAll(
        command.get(0).equals("maintain")
            ? List.of("--retain-hours", 0)
            : List.of("--out", scratch.resolve("reports")));
    return line.toArray();
  }

  /**
   * What a reader sees: the files that stand, every reading, and the last run's rows in each table
   * of results or every row of a ledger.
   */
  private static List<Object> state(Path warehouse) throws IOException {
    WarehouseSnapshot view = new Warehouse(Location.local(warehouse)).read();
    List<Object> state = new ArrayList<>(view.loads().stream().map(Load::input).toList());
    Deliveries readings =
        view.readings()
            .read(
                view.register().mpans(),
                DateRange.of(YearMonth.of(2026, 1), YearMonth.of(2026, 3)));
    state.add(
        readings.meters().stream()
            .flatMap(
                meter ->
                    readings.dates(meter).stream()
                        .flatMap(date -> readings.history(meter, date).stream()))
            .mapToLong(received -> received.delivery().day().checksum())
            .sum());
    for (TableLayout layout : Tables.all()) {
      if (layout instanceof RecordTable<?> table && table.order() != null) {
        Iterable<?> rows =
            table.standing() == RecordTable.Standing.EVERY_RUN
                ? view.results(table)
                : view.results(table, view.lastRun());
        state.add(table.name() + " " + StreamSupport.stream(rows.spliterator(), false).count());
      }
    }
    return state;
  }

  @ParameterizedTest
  @ValueSource(strings = {"load", "charge", "invoice", "maintain"})
  void aKillLeavesTheStateBeforeOrAfter(String name) throws Exception {
    List<String> command =
        name.equals("load") ? load() : name.equals("invoice") ? INVOICE : List.of(name);
    Path clean = copy("clean");
    List<Object> before = state(clean);
    Set<String> old = Processes.files(clean);
    Cli.duos(on(clean, command)).exits(0);
    List<Object> after = state(clean);
    long written = Processes.files(clean).stream().filter(file -> !old.contains(file)).count();
    assertThat(before.equals(after)).isEqualTo(name.equals("maintain"));

    Random random = new Random(SEED + name.hashCode());
    for (int kill = 0; kill < KILLS; kill++) {
      Path warehouse = copy("killed" + kill);
      Set<String> known = Processes.files(warehouse);
      // Each kill comes after a random number of new files, in its own part of the command's work.
      long point = 1 + (long) (written * (kill + random.nextDouble()) / KILLS);
      try (Running running = Processes.duos(scratch, on(warehouse, command))) {
        running.awaitUntil(
            () ->
                Processes.files(warehouse).stream().filter(file -> !known.contains(file)).count()
                    >= point);
      }
      assertThat(state(warehouse))
          .as("killed after %d of %d files", point, written)
          .isIn(before, after);
      Cli.duos(on(warehouse, command)).exits(0);
      assertThat(state(warehouse)).isEqualTo(after);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"load", "invoice"})
  void twoAtOnceDoTheWorkOnce(String name) throws Exception {
    List<String> command = name.equals("load") ? load() : INVOICE;
    Path clean = copy("clean");
    Cli.duos(on(clean, command)).exits(0);
    Path warehouse = copy("contested");
    try (Running first = Processes.duos(scratch, on(warehouse, command));
        Running second = Processes.duos(scratch, on(warehouse, command))) {
      assertThat(first.exits(0) + second.exits(0)).contains("Waiting for another command");
    }
    assertThat(state(warehouse)).isEqualTo(state(clean));
  }

  @Test
  void aFullDiskStoresNothing() throws Exception {
    Path disk = Files.createDirectory(scratch.resolve("disk"));
    try (Running probe =
        Processes.start(
            scratch, Map.of(), "unshare", "-rm", "mount", "-t", "tmpfs", "none", disk)) {
      assumeTrue(
          probe.process().waitFor() == 0,
          "this machine does not let a test mount a small disk of its own");
    }
    Path warehouse = copy("warehouse");
    List<Object> before = state(warehouse);
    // The disk lasts only as long as its namespace, so the warehouse is copied on to it and off
    // again.
    String script =
        """
        mount -t tmpfs -o size=$(($(du -sk warehouse | cut -f1) + 100))k none disk && cp -r warehouse disk/ || exit 9
        "$@"; status=$?
        cp -r disk/warehouse after && exit $status
        """;
    Object[] line =
        Stream.concat(
                Stream.of(
                    "unshare",
                    "-rm",
                    "sh",
                    "-c",
                    script,
                    "sh",
                    Processes.archive().resolve("duos")),
                Arrays.stream(on(disk.resolve("warehouse"), load())))
            .toArray();
    assertThat(Processes.start(scratch, Map.of("LC_ALL", "C"), line).exits(1))
        .contains("No space left")
        .doesNotContain("\tat ");
    assertThat(state(scratch.resolve("after"))).isEqualTo(before);
    Cli.duos(on(scratch.resolve("after"), load())).exits(0);
    Cli.duos(on(warehouse, load())).exits(0);
    assertThat(state(scratch.resolve("after"))).isEqualTo(state(warehouse));
  }

  @Test
  void theEmbeddedSparkListensOnLoopbackOnly() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "sockets are listed through Linux's /proc");
    Path warehouse = copy("warehouse");
    List<String> onSpark = new ArrayList<>(load());
    onSpark.add("--conf=spark.sql.shuffle.partitions=4");
    try (Running running = Processes.duos(scratch, on(warehouse, onSpark))) {
      Set<String> known = Processes.files(warehouse);
      running.awaitUntil(
          () -> !Processes.files(warehouse.resolve("readings")).stream().allMatch(known::contains));
      // 127.0.0.1, in the kernel's byte order, as IPv4 or mapped into IPv6.
      assertThat(listening(running.process().pid()))
          .isNotEmpty()
          .allMatch(address -> address.matches("(0000000000000000FFFF0000)?0100007F:.*"));
    }
  }

  private static List<String> listening(long pid) throws IOException {
    Set<String> sockets = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + pid + "/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          sockets.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedMeanwhile) {
          // It is not a listening socket, as those stay open.
        }
      }
    }
    List<String> lines = new ArrayList<>();
    for (Path table :
        Stream.of("tcp", "tcp6")
            .map(name -> Path.of("/proc/net", name))
            .filter(Files::exists)
            .toList()) {
      lines.addAll(Files.readAllLines(table));
    }
    return lines.stream()
        .map(line -> line.strip().split("\\s+", -1))
        .filter(fields -> fields[3].equals("0A") && sockets.contains("socket:[" + fields[9] + "]"))
        .map(fields -> fields[1])
        .toList();
  }
}
