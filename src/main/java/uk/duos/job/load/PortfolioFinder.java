package uk.duos.job.load;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import uk.duos.core.Labels;
import uk.duos.core.problem.UsageException;
import uk.duos.input.schedule.source.ScheduleSources;
import uk.duos.io.InputFile;
import uk.duos.io.Location;
import uk.duos.job.source.SessionTable;
import uk.duos.lake.FolderTables;
import uk.duos.settings.Settings;
import uk.duos.warehouse.journal.InputKind;

/** Finds a portfolio's files, from its folder and from the options that stand in for its parts. */
public final class PortfolioFinder {
  private PortfolioFinder() {}

  /**
   * Lists the files.
   *
   * @param folderGiven whether the user named a folder; if not, the current one is used only when
   *     no flag names a part
   * @param datasets those that take the place of parts of the folder, as flags would
   */
  public static Portfolio find(
      Settings settings, boolean folderGiven, Map<InputKind, List<DatasetInput>> datasets)
      throws IOException {
    Portfolio portfolio = list(settings, folderGiven, datasets);
    if (isEmpty(portfolio)) {
      throw new UsageException(
          "There is no portfolio in "
              + settings.folder()
              + ". One has sites.csv and readings/, or volumes/, and any tariffs/ of its own; 'duos generate' makes an example.");
    }
    return portfolio;
  }

  public static boolean isEmpty(Portfolio portfolio) {
    return portfolio.parts().values().stream().allMatch(List::isEmpty);
  }

  /** The same, even if there are no files. */
  public static Portfolio list(Settings settings, boolean folderGiven) throws IOException {
    return list(settings, folderGiven, Map.of());
  }

  /** The same, with Datasets. */
  public static Portfolio list(
      Settings settings, boolean folderGiven, Map<InputKind, List<DatasetInput>> datasets)
      throws IOException {
    requireDistinctNames(datasets);
    Predicate<InputKind> named =
        kind ->
            settings.flags().hasPath(Labels.of(kind))
                || !datasets.getOrDefault(kind, List.of()).isEmpty();
    boolean useFolder = folderGiven || Arrays.stream(InputKind.values()).noneMatch(named);
    Map<InputKind, List<InputFile>> parts = new EnumMap<>(InputKind.class);
    for (InputKind kind : InputKind.values()) {
      List<InputFile> roots = new ArrayList<>();
      List<DatasetInput> given = datasets.getOrDefault(kind, List.of());
      if (given.isEmpty() || settings.flags().hasPath(Labels.of(kind))) {
        settings.paths(Labels.of(kind)).forEach(path -> roots.add(SessionTable.ifNamed(path)));
      }
      given.forEach(dataset -> roots.add(SessionTable.of(dataset.name(), dataset.rows())));
      Map<String, InputFile> files = new TreeMap<>();
      for (InputFile root :
          roots.isEmpty() && useFolder ? inFolder(settings.folder(), kind) : roots) {
        if (!root.location().exists()) {
          throw new UsageException(
              "The "
                  + Labels.of(kind)
                  + " at "
                  + root.location()
                  + " do not exist. Check the path.");
        }
        if (kind == InputKind.TARIFFS && root.location() instanceof SessionTable) {
          throw new UsageException(
              "Schedules cannot come from "
                  + root.location()
                  + ". Give their workbooks or CSV files.");
        }
        if (!(root.location() instanceof SessionTable)) {
          FolderTables.requireWholeTable(root);
        }
        List<InputFile> found =
            kind == InputKind.TARIFFS ? ScheduleSources.withCompanions(root) : root.walk();
        found.forEach(file -> files.put(file.name(), file));
      }
      parts.put(kind, distinct(files.values()));
    }
    // With no folder, only the flag mirrors, and only the parts that are named beside it.
    Set<InputKind> mirrored =
        Arrays.stream(InputKind.values())
            .filter(kind -> useFolder || (settings.flags().hasPath("mirror") && named.test(kind)))
            .filter(kind -> settings.isOn("mirror"))
            .collect(Collectors.toSet());
    return new Portfolio(
        parts, settings.flags(), settings.file(), useFolder ? settings.folder() : null, mirrored);
  }

  private static void requireDistinctNames(Map<InputKind, List<DatasetInput>> datasets) {
    Set<String> names = new HashSet<>();
    for (DatasetInput dataset : Iterables.concat(datasets.values())) {
      if (dataset.name().isBlank() || dataset.name().contains("!") || !names.add(dataset.name())) {
        throw new UsageException(
            "A Dataset cannot be called '"
                + dataset.name()
                + "'. Give each a name of its own, with no '!' in it.");
      }
    }
  }

  /** Each file once, by the first path to it. */
  public static List<InputFile> distinct(Collection<InputFile> files) {
    Set<String> seen = new HashSet<>();
    return files.stream().filter(file -> seen.add(file.location().realAddress())).toList();
  }

  /** Whether a folder or file is named after a part, in any letter case and with any extension. */
  public static boolean isPart(Location child, String part) {
    return child
        .name()
        .matches("(?i)" + part + "(\\.(csv|tsv|txt|xlsx|xls|json|parquet|zip|delta))?(\\.gz)?");
  }

  private static List<InputFile> inFolder(Location folder, InputKind kind) throws IOException {
    List<InputFile> found =
        folder.children().stream()
            .filter(child -> isPart(child, Labels.of(kind)))
            .map(child -> new InputFile(child.name(), child))
            .toList();
    if (found.size() > 1 && (kind == InputKind.SITES || kind == InputKind.CLAIMS)) {
      throw new UsageException(
          folder
              + " has both "
              + found.get(0).name()
              + " and "
              + found.get(1).name()
              + ". Remove one, or choose with --"
              + Labels.of(kind)
              + ".");
    }
    return found;
  }
}
