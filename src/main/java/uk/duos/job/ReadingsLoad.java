package uk.duos.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import uk.duos.core.Batches;
import uk.duos.core.meter.Arrivals;
import uk.duos.core.meter.Delivery;
import uk.duos.core.problem.Problem;
import uk.duos.input.readings.ReadingOptions;
import uk.duos.input.readings.ReadingsPart;
import uk.duos.input.readings.ReadingsPlan;
import uk.duos.input.readings.ReadingsPlanner;
import uk.duos.io.InputFile;
import uk.duos.io.Location;
import uk.duos.warehouse.Change;
import uk.duos.warehouse.DataFile;
import uk.duos.warehouse.InputKind;
import uk.duos.warehouse.Load;
import uk.duos.warehouse.LoadedFile;
import uk.duos.warehouse.ReadingsTable;
import uk.duos.warehouse.ReadingsWriter;
import uk.duos.warehouse.Stored;

/** Loads readings files. They are hashed, sniffed, parsed and written on executors. */
final class ReadingsLoad {
  /** The text that one task parses. */
  static final long SPLIT_BYTES = 64L << 20;

  private static final long SMALLEST_BATCH_BYTES = 4L << 20;

  private record Wanted(InputFile file, ReadingOptions options, long bytes)
      implements Serializable {}

  private record Piece(String input, ReadingsPart part, long bytes) implements Serializable {}

  /** A file's fingerprint and, unless it is already loaded, how to read it. */
  private record Sniffed(String input, LoadedFile file, List<Piece> pieces, List<Problem> problems)
      implements Serializable {}

  private record Batch<T>(List<T> items) implements Serializable {}

  private record Parsed(
      String input, long days, long readings, long checksum, List<Problem> problems)
      implements Serializable {}

  private record Written(List<DataFile> files, List<Parsed> parsed) implements Serializable {}

  /** The files already loaded, by the hash of their content. */
  private record Known(Map<String, List<LoadedFile>> files, long splitBytes)
      implements Serializable {}

  private final Change change;
  private final Tasks tasks;

  ReadingsLoad(Change change, Tasks tasks) {
    this.change = change;
    this.tasks = tasks;
  }

  /** Stages the readings of the files that are new, and says what became of them. */
  Arrivals run(Portfolio portfolio, Intake intake) throws IOException {
    List<Wanted> wanted = new ArrayList<>();
    for (InputFile file : portfolio.files(InputKind.READINGS)) {
      wanted.add(new Wanted(file, portfolio.readingOptions(file), file.location().size()));
    }
    if (wanted.isEmpty()) {
      return Arrivals.NONE;
    }
    // A file that gave nothing is tried again, as its refusal may not last.
    Map<String, Load> known =
        change.view().loads(InputKind.READINGS).stream()
            .filter(load -> load.file().rows() > 0)
            .collect(
                Collectors.toMap(
                    load -> load.file().identity(), Function.identity(), (first, second) -> first));
    long batchBytes = batchBytes(wanted.stream().mapToLong(Wanted::bytes).sum());
    List<Sniffed> fresh = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Batch<Sniffed> batch :
        tasks.map(
            "Checking files",
            new Known(
                known.values().stream()
                    .map(Load::file)
                    .collect(Collectors.groupingBy(LoadedFile::sha256)),
                batchBytes),
            batches(wanted, Wanted::bytes, batchBytes),
            ReadingsLoad::sniff)) {
      for (Sniffed file : batch.items()) {
        Load earlier = known.get(file.file().identity());
        if (earlier != null || !seen.add(file.file().identity())) {
          intake.unchanged(InputKind.READINGS, earlier);
        } else {
          fresh.add(file);
        }
      }
    }
    List<Piece> pieces = fresh.stream().flatMap(file -> file.pieces().stream()).toList();
    Location root = change.view().root();
    String command = change.id();
    List<Written> written =
        tasks.map(
            "Loading readings",
            root,
            batches(pieces, Piece::bytes, batchBytes),
            (warehouse, batch) -> write(warehouse, command, batch));
    List<DataFile> files = written.stream().flatMap(task -> task.files().stream()).toList();
    change.addFiles(ReadingsTable.LAYOUT, files);
    Map<String, List<Parsed>> parsed =
        written.stream()
            .flatMap(task -> task.parsed().stream())
            .collect(Collectors.groupingBy(Parsed::input));
    fresh.forEach(
        file -> record(file, parsed.getOrDefault(file.input(), List.of()), known.values(), intake));
    intake.stage();
    Arrivals contested = ArrivalCount.contested(change, tasks, files);
    long delivered =
        parsed.values().stream().flatMap(List::stream).mapToLong(Parsed::readings).sum();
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
    return Batches.of(items, bytes, most).stream().map(Batch::new).toList();
  }

  private static Batch<Sniffed> sniff(Known known, Batch<Wanted> batch) {
    return new Batch<>(batch.items().stream().map(wanted -> sniff(known, wanted)).toList());
  }

  private static Sniffed sniff(Known known, Wanted wanted) {
    String input = wanted.file().name();
    LoadedFile file =
        Fingerprints.of(InputKind.READINGS, List.of(wanted.file()), wanted.options().identity());
    List<LoadedFile> sameContent = known.files().getOrDefault(file.sha256(), List.of());
    if (sameContent.stream().anyMatch(earlier -> earlier.identity().equals(file.identity()))) {
      return new Sniffed(input, file, List.of(), List.of());
    }
    ReadingsPlan plan = ReadingsPlanner.plan(wanted.file(), wanted.options(), known.splitBytes());
    List<Piece> pieces =
        plan.parts().stream()
            .map(part -> new Piece(input, part, wanted.bytes() / plan.parts().size()))
            .toList();
    if (!sameContent.isEmpty()) {
      // An option meant for another file must not bring this one's old readings back over later
      // corrections.
      long checksum =
          pieces.stream().mapToLong(piece -> parse(piece, delivery -> {}).checksum()).sum();
      for (LoadedFile earlier : sameContent) {
        if (earlier.checksum() == checksum) {
          return new Sniffed(input, earlier, List.of(), List.of());
        }
      }
    }
    return new Sniffed(input, file, pieces, plan.problems());
  }

  private static Written write(Location warehouse, String command, Batch<Piece> batch) {
    ReadingsWriter writer = new ReadingsWriter(warehouse, command);
    List<Parsed> parsed =
        batch.items().stream()
            .map(
                piece ->
                    parse(
                        piece,
                        delivery -> writer.add(new Stored<>(command, piece.input(), delivery))))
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
    List<Problem> problems =
        piece
            .part()
            .read(
                delivery -> {
                  sink.accept(delivery);
                  sums.days++;
                  sums.readings += delivery.day().readings();
                  sums.checksum += delivery.day().checksum();
                });
    return new Parsed(piece.input(), sums.days, sums.readings, sums.checksum, problems);
  }

  private static void record(
      Sniffed file, List<Parsed> parsed, Collection<Load> known, Intake intake) {
    List<Problem> problems = new ArrayList<>(file.problems());
    parsed.forEach(part -> problems.addAll(part.problems()));
    long days = parsed.stream().mapToLong(Parsed::days).sum();
    known.stream()
        .filter(load -> days > 0 && load.file().sha256().equals(file.file().sha256()))
        .forEach(
            load ->
                problems.add(
                    LoadCode.LOADED_WITH_OTHER_OPTIONS
                        .warning(
                            "Run "
                                + load.run()
                                + " loaded the same content with other options, and its readings stand wherever these do not replace them."
                                + " If those options were wrong, run 'duos withdraw --run "
                                + load.run()
                                + " --file \""
                                + load.input()
                                + "\"'.")
                        .in(file.input())));
    intake.loaded(
        file.input(),
        file.file().withRows(days).withChecksum(parsed.stream().mapToLong(Parsed::checksum).sum()),
        problems);
  }
}
