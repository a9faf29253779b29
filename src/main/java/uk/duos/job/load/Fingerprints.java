package uk.duos.job.load;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import uk.duos.core.Batches;
import uk.duos.core.Program;
import uk.duos.input.readings.ReadingsPlanner;
import uk.duos.input.readings.layout.DecodedPart;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.io.DataTable;
import uk.duos.job.spark.TaskRunner;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.LoadedFile;

/**
 * Tells input files apart by their content, reading each once at most, and only if it has changed.
 */
public final class Fingerprints {
  private static final int SHARES_OF_A_SMALL_INPUT = 8;

  /**
   * What a readings file gives.
   *
   * @param checksum as {@link LoadedFile} has it
   * @param clean whether it has no problem
   */
  record Trial(long checksum, boolean clean) {}

  /** A readings file to try, with its fingerprint. */
  record Candidate(InputUnit unit, ReadingOptions options, LoadedFile file)
      implements Serializable {
    String subject() {
      return "readings " + file.address();
    }

    String basis() {
      return file.identity() + file.readAs();
    }

    public String read() {
      return read(options);
    }

    private String read(ReadingOptions given) {
      long[] checksum = {0};
      DecodedPart read =
          ReadingsPlanner.plan(unit.file(), given, ReadingsLoad.SPLIT_BYTES)
              .decode(delivery -> checksum[0] += delivery.day().checksum());
      if (read.metAnotherHeader() && !given.surveysEveryRow()) {
        return read(given.surveyingEveryRow());
      }
      return (read.spoilt() ? 0 : checksum[0]) + " " + read.problems().isEmpty();
    }
  }

  private final TaskRunner tasks;
  private final FileCache cache;
  private final Map<InputUnit, String> hashes = new HashMap<>();

  public Fingerprints(TaskRunner tasks, FileCache cache) {
    this.tasks = tasks;
    this.cache = cache;
  }

  /** Hashes whichever of some units are not known yet. */
  public void hash(List<InputUnit> units) throws IOException {
    Map<InputUnit, Optional<String>> unknown = new LinkedHashMap<>();
    for (InputUnit unit : units) {
      DataTable table = unit.file().table();
      if (table != null && table.sha256() != null) {
        hashes.put(unit, table.sha256());
      } else if (!hashes.containsKey(unit)) {
        Optional<String> stamp = unit.stamp();
        stamp
            .flatMap(basis -> cache.get(subject(unit), basis))
            .ifPresentOrElse(hash -> hashes.put(unit, hash), () -> unknown.put(unit, stamp));
      }
    }
    each(List.copyOf(unknown.keySet()), InputUnit::bytes, InputUnit::sha256)
        .forEach(
            (unit, hash) -> {
              hashes.put(unit, hash);
              requireNonNull(unknown.get(unit))
                  .ifPresent(basis -> cache.put(subject(unit), basis, hash));
            });
  }

  private static String subject(InputUnit unit) {
    return "sha256 " + unit.file().location().address();
  }

  /** The hash of a unit that {@link #hash} was given. */
  String sha256(InputUnit unit) {
    return requireNonNull(hashes.get(unit));
  }

  /** Describes a unit that {@link #hash} was given, before any row has been counted. */
  public LoadedFile describe(InputUnit unit, Portfolio portfolio) {
    DataTable table = unit.file().table();
    List<String> aimed =
        unit.kind() == InputKind.READINGS
            ? portfolio.readingOptions(unit.file()).aimedNames()
            : List.of();
    return new LoadedFile(
        unit.kind(),
        unit.file().location().address(),
        sha256(unit),
        portfolio.options(unit),
        0,
        0,
        "duos "
            + Program.version()
            + ", "
            + unit.name()
            + (aimed.isEmpty() ? "" : ", with its own " + String.join(" ", aimed)),
        portfolio.readingFlags(),
        table == null ? null : table.version(),
        null,
        null,
        null,
        null);
  }

  /** What some readings files give, for those that the hash and the options cannot tell apart. */
  Map<InputUnit, Trial> trials(List<Candidate> candidates) {
    each(
            candidates.stream()
                .filter(file -> cache.get(file.subject(), file.basis()).isEmpty())
                .toList(),
            file -> file.unit().bytes(),
            Candidate::read)
        .forEach((file, found) -> cache.put(file.subject(), file.basis(), found));
    Map<InputUnit, Trial> trials = new HashMap<>();
    for (Candidate file : candidates) {
      String[] found = cache.get(file.subject(), file.basis()).orElseGet(file::read).split(" ", -1);
      trials.put(file.unit(), new Trial(Long.parseLong(found[0]), Boolean.parseBoolean(found[1])));
    }
    return trials;
  }

  private interface Reader<I> extends Function<I, String>, Serializable {}

  private <I extends Serializable> Map<I, String> each(
      List<I> items, ToLongFunction<I> bytes, Reader<I> reader) {
    long total = items.stream().mapToLong(bytes).sum();
    long most = Math.min(ReadingsLoad.SPLIT_BYTES, total / SHARES_OF_A_SMALL_INPUT + 1);
    List<String> found =
        tasks
            .forFirstLook(total)
            .map(
                "Checking files",
                reader,
                Batches.of(items, bytes, most).stream().map(ImmutableList::copyOf).toList(),
                (read, batch) -> ImmutableList.copyOf(batch.stream().map(read).toList()))
            .stream()
            .flatMap(List::stream)
            .toList();
    Map<I, String> results = new HashMap<>();
    for (int i = 0; i < items.size(); i++) {
      results.put(items.get(i), found.get(i));
    }
    return results;
  }
}
