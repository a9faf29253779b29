package uk.duos.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import uk.duos.core.claim.ClaimRow;
import uk.duos.core.problem.Loaded;
import uk.duos.input.claims.ClaimsReader;
import uk.duos.io.InputFile;
import uk.duos.warehouse.Change;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.InputKind;
import uk.duos.warehouse.Load;
import uk.duos.warehouse.View;

/**
 * Loads claims. The files of one load make the whole list, in place of the last, so a claim that is
 * edited or taken out does not linger. A draft counts only for the run that named it.
 */
public final class ClaimsLoad {
  /** Starts the options of a draft's load. The SQL view {@code claims} knows it too. */
  private static final String DRAFT = "draft";

  private ClaimsLoad() {}

  /** Stages a portfolio's claims, unless they are the list that stands. */
  static void run(LoadJob job, Portfolio portfolio, Intake intake, Change change)
      throws IOException {
    List<InputFile> files = portfolio.files(InputKind.CLAIMS);
    if (files.isEmpty()) {
      return;
    }
    List<Load> standing = standing(change.view());
    Map<String, String> known =
        standing.stream().collect(Collectors.toMap(Load::input, load -> load.file().sha256()));
    if (known.equals(
        files.stream().collect(Collectors.toMap(InputFile::name, ClaimsLoad::sha256)))) {
      standing.forEach(load -> intake.unchanged(InputKind.CLAIMS, load));
    } else {
      // The options make it a new load even where an earlier list had the same file.
      stage(
          files, standing.isEmpty() ? "" : "replaces run " + standing.get(0).run(), intake, change);
    }
  }

  /** Stages files of claims for this run alone, and gives their loads. */
  public static List<Load> draft(Change change, List<InputFile> files) throws IOException {
    Intake intake = new Intake(change);
    stage(files, DRAFT + " of run " + change.run(), intake, change);
    intake.stage();
    return intake.inputs();
  }

  private static void stage(List<InputFile> files, String options, Intake intake, Change change)
      throws IOException {
    Map<String, List<ClaimRow>> rows = new HashMap<>();
    for (InputFile file : files) {
      Loaded<ClaimRow> read = ClaimsReader.read(file);
      intake.loaded(
          file.name(),
          Fingerprints.of(InputKind.CLAIMS, List.of(file), options).withRows(read.rows().size()),
          read.problems());
      rows.put(file.name(), read.rows());
    }
    change.addRows(ClaimTables.CLAIMS, rows);
  }

  /** The loads that make the list of claims. There are none if no claims were ever loaded. */
  public static List<Load> standing(View view) {
    List<Load> lists =
        view.loads(InputKind.CLAIMS).stream()
            .filter(load -> !load.file().options().startsWith(DRAFT))
            .toList();
    return lists.stream().filter(load -> load.run() == lists.get(lists.size() - 1).run()).toList();
  }

  /** The claims that the view's last run had: its draft, or else the list that stood. */
  public static List<Load> ofLastRun(View view) {
    List<Load> own =
        view.loads(InputKind.CLAIMS).stream().filter(load -> load.run() == view.lastRun()).toList();
    return own.isEmpty() ? standing(view) : own;
  }

  /** Whether the file of a load is still there, on this machine, with other content. */
  public static boolean isEdited(Load load) {
    Path path = Path.of(load.file().address().replaceFirst("^file:", ""));
    return Files.isRegularFile(path)
        && Files.isReadable(path)
        && !sha256(InputFile.of(path)).equals(load.file().sha256());
  }

  private static String sha256(InputFile file) {
    return Fingerprints.of(InputKind.CLAIMS, List.of(file), "").sha256();
  }
}
