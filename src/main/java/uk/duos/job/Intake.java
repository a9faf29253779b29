package uk.duos.job;

import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import uk.duos.core.problem.Problem;
import uk.duos.warehouse.Change;
import uk.duos.warehouse.InputKind;
import uk.duos.warehouse.Load;
import uk.duos.warehouse.LoadedFile;

/**
 * Keeps account of a load: which files were new, which were known, and what was wrong with them.
 */
public final class Intake {
  /**
   * How many files of one part were loaded or passed over, and the rows that the loaded ones gave.
   */
  public record Count(InputKind kind, int loaded, int unchanged, long rows) {
    Count plus(Count other) {
      return new Count(kind, loaded + other.loaded, unchanged + other.unchanged, rows + other.rows);
    }
  }

  private final Change change;
  private final Map<String, LoadedFile> waiting = new TreeMap<>();
  private final Map<String, List<Problem>> waitingProblems = new TreeMap<>();
  private final Set<Load> inputs = new LinkedHashSet<>();
  private final Map<InputKind, Count> counts = new EnumMap<>(InputKind.class);

  /** Kept until more is staged, since every file of a load asks for it. */
  private final Map<InputKind, Map<String, Load>> latest = new EnumMap<>(InputKind.class);

  Intake(Change change) {
    this.change = change;
  }

  /**
   * Notes a file that was read. One that gave nothing, for the same reasons as last time, is not
   * recorded again.
   */
  void loaded(String input, LoadedFile file, List<Problem> problems) {
    Load last = latest(file.kind()).get(input);
    if (file.rows() == 0 && last != null && last.file().equals(file)) {
      unchanged(file.kind(), last);
      return;
    }
    waiting.put(input, file);
    waitingProblems.put(input, problems);
    counts.merge(file.kind(), new Count(file.kind(), 1, 0, file.rows()), Count::plus);
  }

  /**
   * Notes a file whose content is known: from an earlier load or, if that is null, from this one.
   */
  void unchanged(InputKind kind, @Nullable Load earlier) {
    if (earlier != null) {
      inputs.add(earlier);
    }
    counts.merge(kind, new Count(kind, 0, 1, 0), Count::plus);
  }

  /** The last load of each name. */
  Map<String, Load> latest(InputKind kind) {
    return latest.computeIfAbsent(kind, change.view()::latestLoads);
  }

  /** The load that has this content and has not since been replaced under its name. */
  Optional<Load> standing(LoadedFile file) {
    return latest(file.kind()).values().stream()
        .filter(load -> load.file().identity().equals(file.identity()))
        .findFirst();
  }

  /** Adds the files noted so far to the change, so that their rows can be seen. */
  void stage() throws IOException {
    inputs.addAll(change.addLoads(waiting, waitingProblems));
    latest.clear();
    waiting.clear();
    waitingProblems.clear();
  }

  /** The loads behind the files, new or not. */
  public List<Load> inputs() {
    return List.copyOf(inputs);
  }

  public List<Count> counts() {
    return List.copyOf(counts.values());
  }
}
