package uk.duos.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import uk.duos.core.Labels;
import uk.duos.core.problem.UsageException;
import uk.duos.input.schedule.ScheduleSources;
import uk.duos.io.InputFile;
import uk.duos.io.Location;
import uk.duos.job.Portfolio;
import uk.duos.warehouse.InputKind;

/** Finds a portfolio's files, from its folder and from the options that stand in for its parts. */
final class Portfolios {
  private Portfolios() {}

  /**
   * Lists the files.
   *
   * @param folderGiven whether the user named a folder; if not, the current one is used only when
   *     no flag names a part
   */
  static Portfolio find(Settings settings, boolean folderGiven) throws IOException {
    boolean useFolder =
        folderGiven
            || Arrays.stream(InputKind.values())
                .noneMatch(kind -> settings.flags().hasPath(Labels.of(kind)));
    Map<InputKind, List<InputFile>> parts = new EnumMap<>(InputKind.class);
    for (InputKind kind : InputKind.values()) {
      List<InputFile> roots = settings.paths(Labels.of(kind));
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
        List<InputFile> found =
            kind == InputKind.TARIFFS ? ScheduleSources.withCompanions(root) : root.walk();
        found.forEach(file -> files.put(file.name(), file));
      }
      parts.put(kind, List.copyOf(files.values()));
    }
    if (parts.values().stream().allMatch(List::isEmpty)) {
      throw new UsageException(
          "There is no portfolio in "
              + settings.folder()
              + ". One has tariffs/, sites.csv and readings/, or volumes/ in place of the last two; 'duos generate' makes an example.");
    }
    return new Portfolio(parts, settings.flags(), settings.file());
  }

  /** The folder or file named after a part, in any letter case and with any extension. */
  private static List<InputFile> inFolder(Location folder, InputKind kind) throws IOException {
    List<InputFile> found =
        folder.children().stream()
            .filter(
                child ->
                    child
                        .name()
                        .matches(
                            "(?i)"
                                + Labels.of(kind)
                                + "(\\.(csv|tsv|txt|xlsx|xls|json|parquet|zip))?(\\.gz)?"))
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
