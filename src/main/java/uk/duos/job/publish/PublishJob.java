package uk.duos.job.publish;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.UsageException;
import uk.duos.job.run.InquiryJob;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.RunOutput;
import uk.duos.report.Terminal;
import uk.duos.settings.Settings;
import uk.duos.warehouse.Warehouse;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;

/** Keeps plain Delta tables of the current rows. It only reads the warehouse, so it is no run. */
public final class PublishJob implements InquiryJob {
  private static final String TO = "publish-to";

  private List<PublishedChange> changes = List.of();

  /** What happened to each table, once the job has run. */
  public List<PublishedChange> changes() {
    return changes;
  }

  @Override
  public String command() {
    return "publish";
  }

  @Override
  public Set<InputKind> uses(Settings settings) {
    return CHARGED;
  }

  @Override
  public void check(Settings settings) throws IOException {
    publisher(settings).requireUsableTarget(settings.location("warehouse", "warehouse"));
  }

  @Override
  public void run(JobContext context) throws IOException {
    context.output().tellDifferences();
    changes = publish(context, context.snapshot());
  }

  /** Refuses, before a run starts, settings by which it could not publish. */
  public static void checkForRun(Settings settings) throws IOException {
    if (settings.text(TO).isPresent()) {
      new PublishJob().check(settings);
    }
  }

  /** Publishes a run that has just been stored, if the settings name a place. */
  public static void afterRun(JobContext context) {
    if (context.isRepeat() || context.settings().text(TO).isEmpty()) {
      return;
    }
    try {
      publish(context, new Warehouse(context.snapshot().root()).read());
    } catch (IOException | RuntimeException e) {
      throw new DuosException(
          "Run "
              + context.runNumber()
              + " was stored, but publishing it failed. "
              + e.getMessage()
              + " 'duos publish' then publishes it with no new run.",
          e);
    }
  }

  private static Publisher publisher(Settings settings) {
    if (settings.text(TO).filter(to -> !to.isBlank()).isEmpty()) {
      throw new UsageException("Say where to publish, with --to, or publish-to in duos.conf.");
    }
    return new Publisher(
        settings.location(TO, ""),
        settings.texts("tables").stream()
            .flatMap(names -> Stream.of(names.strip().split("\\s*,\\s*", -1)))
            .map(name -> name.toLowerCase(Locale.ROOT).replace('-', '_'))
            .toList(),
        settings.text("catalog").orElse(null));
  }

  private static List<PublishedChange> publish(JobContext context, WarehouseSnapshot snapshot)
      throws IOException {
    Publisher publisher = publisher(context.settings());
    List<PublishedChange> changes = publisher.publish(snapshot, context.tasks());
    RunOutput output = context.output();
    output.summary().println("Published run " + snapshot.lastRun() + " to " + publisher.target());
    Terminal.table(
        output.summary(),
        List.of("table", "rows", "change"),
        changes.stream()
            .<List<?>>map(change -> List.of(change.table(), change.rows(), change.describe()))
            .toList());
    output.count("tables_published", changes.size());
    output.count(
        "months_published", changes.stream().mapToLong(change -> change.written().size()).sum());
    String schema = publisher.schema();
    if (schema != null) {
      output.summary().println("They are registered in the schema " + schema + ".");
      if (new CatalogSchema(context.tasks().spark(), schema).isInMemory()) {
        output.tell(
            "This session's catalogue is in memory, so the schema "
                + schema
                + " ends with it. To keep the names, publish from a Spark that has a metastore.");
      }
    }
    return changes;
  }
}
