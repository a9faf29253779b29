package uk.duos.report.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import uk.duos.io.Location;
import uk.duos.report.Terminal;

/** Notes the files that a command writes to the reports folder, and finds older results there. */
public final class WrittenFiles {
  /** What commands call their results. Issued invoices are never out of date, and are left out. */
  private static final Pattern RESULT =
      Pattern.compile(
          "(actions|charges|usage|aggregated|settlement-runs|ldno|reconciliation|invoices|invoice-lines|late-payment)\\.csv"
              + "|budget(-variance)?\\.csv|budget\\.xlsx"
              + "|changes(-items)?\\.csv|changes\\.html"
              + "|[a-z]+-by-tag\\.csv"
              + "|(backdating|impact|audit|what-if)(-[a-z]+)?\\.csv|extract-[a-z-]+\\.(csv|xlsx|parquet)|report\\.(html|xlsx)"
              + "|(explain-|evidence/claim-|queries/|drafts/).*\\.(csv|html|xlsx|pdf)");

  private static final int OLDER_NAMED = 8;

  private final Set<String> names = new ConcurrentSkipListSet<>();

  /** The same folder, noting every file that is written through it. */
  public Location track(Location folder) {
    return new Tracked(folder, "", names);
  }

  /** Paths from the reports folder, in order. */
  public List<String> names() {
    return names.stream().filter(name -> !name.contains("/.")).toList();
  }

  /** The results of earlier commands that are in a folder, and were not written again. */
  public List<String> older(Location folder) throws IOException {
    List<String> found = new ArrayList<>();
    for (Location child : folder.children()) {
      if (Set.of("evidence", "queries", "drafts").contains(child.name()) && child.isFolder()) {
        child.children().forEach(file -> found.add(child.name() + "/" + file.name()));
      } else {
        found.add(child.name());
      }
    }
    return found.stream()
        .filter(name -> RESULT.matcher(name).matches() && !names.contains(name))
        .toList();
  }

  /** A sentence about older results, if there are any. */
  public static Optional<String> describe(List<String> older, Location folder) {
    return Optional.of(older)
        .filter(files -> !files.isEmpty())
        .map(
            files ->
                Terminal.safe(
                    "Older results, which this command did not write, are also in "
                        + folder
                        + ": "
                        + String.join(", ", files.subList(0, Math.min(files.size(), OLDER_NAMED)))
                        + (files.size() > OLDER_NAMED
                            ? " and " + (files.size() - OLDER_NAMED) + " more (see run.json)."
                            : ".")));
  }

  private record Tracked(Location real, String path, Set<String> names) implements Location {
    @Override
    public OutputStream create() throws IOException {
      names.add(path);
      return real.create();
    }

    @Override
    public Location resolve(String relative) {
      return new Tracked(
          real.resolve(relative), path.isEmpty() ? relative : path + "/" + relative, names);
    }

    @Override
    public String name() {
      return real.name();
    }

    @Override
    public Optional<Path> localPath() {
      return real.localPath();
    }

    @Override
    public String address() {
      return real.address();
    }

    @Override
    public boolean exists() throws IOException {
      return real.exists();
    }

    @Override
    public boolean isFolder() throws IOException {
      return real.isFolder();
    }

    @Override
    public long size() throws IOException {
      return real.size();
    }

    @Override
    public Optional<String> stamp() throws IOException {
      return real.stamp();
    }

    @Override
    public List<Location> children() throws IOException {
      return real.children();
    }

    @Override
    public InputStream open(long offset) throws IOException {
      return real.open(offset);
    }

    @Override
    public void delete() throws IOException {
      real.delete();
    }

    @Override
    public String toString() {
      return real.toString();
    }
  }
}
