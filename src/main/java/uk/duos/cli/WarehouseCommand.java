package uk.duos.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import uk.duos.warehouse.Change;
import uk.duos.warehouse.JournalEntry;
import uk.duos.warehouse.View;
import uk.duos.warehouse.Warehouse;

/** A command that uses the warehouse. */
abstract class WarehouseCommand extends BaseCommand {
  @Mixin Flags.Storage storage;

  static Warehouse warehouse(Settings settings) {
    return new Warehouse(settings.location("warehouse", "warehouse"));
  }

  /** Starts writing, once any other writer has finished. */
  final Change begin(Warehouse warehouse) throws IOException {
    return warehouse.begin(
        () ->
            err().println("Waiting for another command to finish writing to " + warehouse.root()));
  }

  /**
   * Starts a command that stores nothing, on the latest run or the one that {@code --as-of} names.
   */
  static Change look(Settings settings) throws IOException {
    Warehouse warehouse = warehouse(settings).existing();
    Optional<Long> run = RunSettings.asOf(settings);
    return (run.isPresent() ? warehouse.asOf(run.get()) : warehouse.read()).scratch();
  }

  /** The settings to work with: with {@code --as-of}, that run's own. */
  static Settings effective(Settings settings, View view) {
    List<JournalEntry> journal = view.journal();
    return RunSettings.asOf(settings).isPresent()
        ? RunSettings.repeating(settings, journal.get(journal.size() - 1))
        : settings;
  }
}
