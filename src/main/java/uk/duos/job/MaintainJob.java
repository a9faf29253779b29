package uk.duos.job;

import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import uk.duos.warehouse.Change;
import uk.duos.warehouse.DataFile;
import uk.duos.warehouse.Maintenance;

/** Compacts the warehouse and clears away files that nothing needs. */
public final class MaintainJob {
  /** What maintenance did. */
  public record Result(int filesJoined, int filesWritten, int filesDeleted, long bytesFreed) {}

  private record Files(List<DataFile> files) implements Serializable {}

  private MaintainJob() {}

  /**
   * Each table changes in one commit that keeps its rows, so stopping at any point loses nothing.
   */
  public static Result run(Change change, Tasks tasks, Duration retain) throws IOException {
    Maintenance maintenance = new Maintenance(change);
    List<Files> batches = maintenance.batches().stream().map(Files::new).toList();
    String command = change.id();
    List<DataFile> written =
        tasks
            .map(
                "Compacting",
                change.view().root(),
                batches,
                (root, batch) -> new Files(Maintenance.rewrite(root, command, batch.files())))
            .stream()
            .flatMap(batch -> batch.files().stream())
            .toList();
    List<DataFile> old = batches.stream().flatMap(batch -> batch.files().stream()).toList();
    maintenance.replaceReadings(old, written);
    maintenance.joinJournal();
    List<Long> deleted = maintenance.vacuum(retain);
    return new Result(
        old.size(),
        written.size(),
        deleted.size(),
        deleted.stream().mapToLong(Long::longValue).sum());
  }
}
