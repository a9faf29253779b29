package uk.duos.job.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Batches;
import uk.duos.core.meter.Arrivals;
import uk.duos.core.meter.Delivery;
import uk.duos.core.problem.LoadCode;
import uk.duos.core.problem.Problem;
import uk.duos.input.readings.DataTablePlanner;
import uk.duos.input.readings.ReadingsPlanner;
import uk.duos.input.readings.layout.DecodedPart;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsPart;
import uk.duos.input.readings.layout.ReadingsPlan;
import uk.duos.input.table.TableCode;
import uk.duos.io.DataTable;
import uk.duos.io.InputFile;
import uk.duos.job.spark.TaskRunner;
import uk.duos.warehouse.MemoryStore;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.journal.LoadedFile;
import uk.duos.warehouse.readings.DeliveryWriter;
import uk.duos.warehouse.readings.ReadingsTable;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.StoredRow;

/** Loads readings files. They are planned, parsed and written on executors. */
public final class ReadingsLoad {
  /** The text that one task parses. */
  public static final long SPLIT_BYTES = 64L << 20;

  private static final long SMALLEST_BATCH_BYTES = 4L << 20;

  /**
   * A file or table to read.
   *
   * @param appended a table's files that may be read alone
   * @param earlier the load that those would add to
   */
  private record Wanted(
      String input,
      InputFile file,
      ReadingOptions options,
      long bytes,
      List<DataTable.Part> appended,
      @Nullable LoadedFile earlier)
      implements Serializable {
    Wanted surveyingEveryRow() {
      return new Wanted(input, file, options.surveyingEveryRow(), bytes, appended, earlier);
    }
  }

  private record Piece(String input, ReadingsPart part, long bytes) implements Serializable {}

  /**
   * How to read a file.
   *
   * @param head the plan without its parts
   * @param adds whether it covers only what was appended to a table
   */
  private record Planned(
      String input,
      List<Piece> pieces,
      ReadingsPlan head,
      boolean adds,
      long lastLine,
      @Nullable String terms)
      implements Serializable {}

  private record Batch<T>(List<T> items, long bytes) implements Serializable, TaskRunner.Sized {}

  private record Parsed(String input, long days, long readings, long checksum, DecodedPart decoded)
      implements Serializable {}

  private record Written(List<DataFile> files, List<Parsed> parsed) implements Serializable {}

  private final RunTransaction change;
  private final TaskRunner tasks;
  private final Portfolio portfolio;
  private final LoadTally intake;
  private final List<DataFile> files = new ArrayList<>();
  private long delivered;

  ReadingsLoad(RunTransaction change, TaskRunner tasks, Portfolio portfolio, LoadTally intake) {
    this.change = change;
    this.tasks = tasks;
    this.portfolio = portfolio;
    this.intake = intake;
  }

  /** Stages the readings of some files, and every file that the intake has noted. */
  void stage(List<MatchedInput> inputs) throws IOException {
    if (!inputs.isEmpty()) {
      read(inputs);
    }
    intake.stage();
  }

  private void read(List<MatchedInput> inputs) throws IOException {
    List<Wanted> wanted =
        inputs.stream()
            .map(
                input ->
                    new Wanted(
                        input.input(),
                        input.unit().file(),
                        portfolio.readingOptions(input.unit().file()),
                        input.appended().isEmpty()
                            ? input.unit().bytes()
                            : input.appended().stream().mapToLong(DataTable.Part::bytes).sum(),
                        input.appended(),
                        input.outdated() == null ? null : input.outdated().file()))
            .toList();
    long batchBytes = batchBytes(wanted.stream().mapToLong(Wanted::bytes).sum());
    Map<String, Planned> planned = planAll(wanted, batchBytes);
    List<Written> written = write(planned.values(), batchBytes);
    Set<String> changing = inputsWhere(written, DecodedPart::metAnotherHeader);
    if (!changing.isEmpty()) {
      planned.putAll(
          planAll(
              wanted.stream()
                  .filter(file -> changing.contains(file.input()))
                  .map(Wanted::surveyingEveryRow)
                  .toList(),
              batchBytes));
      written = writeAgain(planned.values(), batchBytes);
    }
    Map<String, List<Parsed>> parsed = byInput(written);
    Set<String> spoilt = inputsWhere(written, DecodedPart::spoilt);
    if (!spoilt.isEmpty()) {
      written =
          writeAgain(
              planned.values().stream().filter(file -> !spoilt.contains(file.input())).toList(),
              batchBytes);
    }
    List<DataFile> added = written.stream().flatMap(task -> task.files().stream()).toList();
    change.addFiles(ReadingsTable.LAYOUT, added);
    files.addAll(added);
    Map<String, List<Load>> earlier =
        change.view().loads(InputKind.READINGS).stream()
            .collect(Collectors.groupingBy(load -> load.file().sha256()));
    for (MatchedInput input : inputs) {
      record(
          input,
          requireNonNull(planned.get(input.input())),
          parsed.getOrDefault(input.input(), List.of()),
          earlier.getOrDefault(input.file().sha256(), List.of()));
    }
  }

  /** The plan of each input, in order. */
  private Map<String, Planned> planAll(List<Wanted> wanted, long batchBytes) {
    Map<String, Planned> planned = new LinkedHashMap<>();
    tasks
        .map(
            "Finding layouts",
            batchBytes,
            batches(wanted, Wanted::bytes, batchBytes),
            ReadingsLoad::plan)
        .forEach(batch -> batch.items().forEach(file -> planned.put(file.input(), file)));
    return planned;
  }

  private static Set<String> inputsWhere(List<Written> written, Predicate<DecodedPart> test) {
    return written.stream()
        .flatMap(task -> task.parsed().stream())
        .filter(part -> test.test(part.decoded()))
        .map(Parsed::input)
        .collect(Collectors.toSet());
  }

  /** A task's files mix its inputs, so to drop the rows of one, all are written again. */
  private List<Written> writeAgain(Collection<Planned> planned, long batchBytes) {
    change.view().memory().ifPresent(MemoryStore::forgetReadings);
    return write(planned, batchBytes);
  }

  private List<Written> write(Collection<Planned> planned, long batchBytes) {
    List<Piece> pieces = planned.stream().flatMap(file -> file.pieces().stream()).toList();
    String command = change.id();
    return tasks.map(
        "Loading readings",
        change.readingsWriters(),
        batches(pieces, Piece::bytes, batchBytes),
        (writers, batch) -> write(writers.open(), command, batch));
  }

  private static Map<String, List<Parsed>> byInput(List<Written> written) {
    return written.stream()
        .flatMap(task -> task.parsed().stream())
        .collect(Collectors.groupingBy(Parsed::input));
  }

  /** What became of the readings that were staged. */
  Arrivals arrivals() throws IOException {
    Arrivals contested = ArrivalCount.contested(change, tasks, files);
    return new Arrivals(
        delivered - contested.replaced() - contested.ignored(),
        contested.replaced(),
        contested.ignored());
  }

  /** A size that gives every core the same number of tasks. */
  private long batchBytes(long total) {
    int cores = tasks.parallelism();
    long rounds = total / (SPLIT_BYTES * cores) + 1;
    return Math.max(SMALLEST_BATCH_BYTES, total / (rounds * cores) + (1 << 16));
  }

  private static <T> List<Batch<T>> batches(List<T> items, ToLongFunction<T> bytes, long most) {
    return Batches.of(items, bytes, most).stream()
        .map(own -> new Batch<>(own, own.stream().mapToLong(bytes).sum()))
        .toList();
  }

  private static Batch<Planned> plan(long splitBytes, Batch<Wanted> batch) {
    return new Batch<>(
        batch.items().stream().map(wanted -> planOne(wanted, splitBytes)).toList(), batch.bytes());
  }

  /** Appended rows are read alone only if they prove to be read just as the earlier ones were. */
  private static Planned planOne(Wanted wanted, long splitBytes) {
    DataTable table = wanted.file().table();
    if (table == null) {
      return planned(
          wanted.input(),
          new DataTablePlanner.Outcome(
              ReadingsPlanner.plan(wanted.file(), wanted.options(), splitBytes), null, 0),
          wanted.bytes(),
          false);
    }
    LoadedFile earlier = wanted.earlier();
    if (earlier != null && !wanted.appended().isEmpty()) {
      Planned added =
          planned(
              wanted.input(),
              DataTablePlanner.plan(
                  wanted.file(),
                  table.withParts(wanted.appended()),
                  requireNonNull(earlier.lastLine()),
                  wanted.options(),
                  splitBytes),
              wanted.bytes(),
              true);
      if (requireNonNull(earlier.terms()).equals(added.terms())) {
        return added;
      }
    }
    return planned(
        wanted.input(),
        DataTablePlanner.plan(wanted.file(), table, 0, wanted.options(), splitBytes),
        table.bytes(),
        false);
  }

  private static Planned planned(
      String input, DataTablePlanner.Outcome outcome, long bytes, boolean adds) {
    ReadingsPlan plan = outcome.plan();
    String terms = outcome.terms();
    return new Planned(
        input,
        plan.parts().stream()
            .map(part -> new Piece(input, part, bytes / plan.parts().size()))
            .toList(),
        new ReadingsPlan(
            List.of(), plan.problems(), List.of(), plan.account(), List.of(), List.of()),
        adds,
        outcome.lastLine(),
        terms == null ? null : Hashing.sha256().hashString(terms, UTF_8).toString());
  }

  private static Written write(DeliveryWriter writer, String command, Batch<Piece> batch) {
    List<Parsed> parsed =
        batch.items().stream()
            .map(
                piece ->
                    parse(
                        piece,
                        delivery -> writer.add(new StoredRow<>(command, piece.input(), delivery))))
            .toList();
    return new Written(writer.finish(), parsed);
  }

  private static Parsed parse(Piece piece, Consumer<Delivery> sink) {
    var sums =
        new Object() {
          long days;
          long readings;
          long checksum;
        };
    DecodedPart decoded =
        piece
            .part()
            .decode(
                delivery -> {
                  sink.accept(delivery);
                  sums.days++;
                  sums.readings += delivery.day().readings();
                  sums.checksum += delivery.day().checksum();
                });
    return new Parsed(piece.input(), sums.days, sums.readings, sums.checksum, decoded);
  }

  private void record(MatchedInput input, Planned plan, List<Parsed> parts, List<Load> sameContent)
      throws IOException {
    DecodedPart whole = plan.head().sum(parts.stream().map(Parsed::decoded).toList());
    List<Parsed> parsed = whole.spoilt() ? List.of() : parts;
    List<Problem> problems = new ArrayList<>(whole.problems());
    long days = parsed.stream().mapToLong(Parsed::days).sum();
    Load earlier = plan.adds() ? input.outdated() : null;
    long checksum = parsed.stream().mapToLong(Parsed::checksum).sum();
    if (earlier != null) {
      // Only an input's last load has its problems reported.
      List<Problem> carried = change.view().problems(List.of(earlier));
      problems.removeAll(carried);
      problems.addAll(0, carried);
    }
    delivered += parsed.stream().mapToLong(Parsed::readings).sum();
    if (days > 0 && !portfolio.mirrored().contains(InputKind.READINGS)) {
      sameContent.stream()
          .filter(load -> load.file().rows() > 0 && load.file().checksum() != checksum)
          .filter(load -> !load.file().options().equals(input.file().options()))
          .forEach(load -> problems.add(otherOptions(load).in(input.unit().name())));
    }
    // Damage that stopped the reading may be put right, and the table must then be read whole.
    boolean complete =
        !whole.spoilt()
            && problems.stream()
                .noneMatch(problem -> problem.code().equals(TableCode.FILE_UNREADABLE.name()));
    LoadedFile file = input.file().withAccount(whole.account().stored());
    intake.read(
        input.withFile(
            file.tableVersion() == null
                ? file
                : file.withProgress(
                    earlier == null ? null : earlier.id(),
                    plan.lastLine(),
                    complete ? plan.terms() : null)),
        days,
        checksum,
        problems);
  }

  private static Problem otherOptions(Load load) {
    return LoadCode.LOADED_WITH_OTHER_OPTIONS.warning(
        "Run "
            + load.run()
            + " loaded the same content with other options, and its readings stand wherever these do not replace them."
            + " If those options were wrong, run 'duos withdraw --run "
            + load.run()
            + " --file \""
            + load.input()
            + "\"'.");
  }
}
