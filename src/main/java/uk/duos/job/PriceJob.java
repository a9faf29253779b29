package uk.duos.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import uk.duos.core.Labels;
import uk.duos.io.InputFile;
import uk.duos.job.load.DatasetInput;
import uk.duos.job.load.Portfolio;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.JobRequest;
import uk.duos.job.run.RunExecutor;
import uk.duos.job.run.RunOutcome;
import uk.duos.settings.Settings;
import uk.duos.warehouse.journal.InputKind;

/**
 * Loads and charges a portfolio as the main job does, but with no warehouse. Files are held in
 * memory, with no Spark. Datasets and a catalogue's tables are worked on by Spark, in temporary
 * files.
 */
public final class PriceJob implements Job {
  private final boolean distributed;
  private final List<InputFile> schedules;

  private PriceJob(boolean distributed, List<InputFile> schedules) {
    this.distributed = distributed;
    this.schedules = schedules;
  }

  /** Prices what a request names. */
  public static RunOutcome execute(RunExecutor executor, JobRequest request) throws IOException {
    Map<InputKind, List<DatasetInput>> others = new HashMap<>(request.datasets());
    try (DatasetSchedules schedules =
        new DatasetSchedules(
            Objects.requireNonNullElse(others.remove(InputKind.TARIFFS), List.of()))) {
      boolean catalogued =
          executor.spark() != null
              && CHARGED.stream()
                  .flatMap(kind -> request.settings().texts(Labels.of(kind)).stream())
                  .anyMatch(path -> path.startsWith("table:"));
      return executor.execute(
          new PriceJob(catalogued || !others.isEmpty(), schedules.files()),
          new JobRequest(request.settings(), request.folderGiven(), others, request.reports()));
    }
  }

  @Override
  public String command() {
    return "price";
  }

  @Override
  public boolean takesOnly() {
    return true;
  }

  @Override
  public boolean accrues() {
    return true;
  }

  @Override
  public Access access(Settings settings) {
    return distributed ? Access.TEMPORARY : Access.MEMORY;
  }

  @Override
  public Optional<Portfolio> portfolio(JobRequest request) throws IOException {
    Portfolio found = request.portfolio(CHARGED);
    Map<InputKind, List<InputFile>> parts = new HashMap<>(found.parts());
    if (!schedules.isEmpty()) {
      parts.put(
          InputKind.TARIFFS,
          Stream.concat(
                  request.gives(InputKind.TARIFFS)
                      ? found.files(InputKind.TARIFFS).stream()
                      : Stream.empty(),
                  schedules.stream())
              .toList());
    }
    return Optional.of(new Portfolio(parts, found.flags(), found.conf(), found.folder(), Set.of()));
  }

  @Override
  public boolean showsSites() {
    return true;
  }

  @Override
  public void run(JobContext context) throws IOException {
    new ChargeJob().run(context);
  }
}
