package uk.duos.job.run;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import uk.duos.job.load.Portfolio;
import uk.duos.settings.Settings;
import uk.duos.warehouse.journal.InputKind;

/**
 * One use of duos. {@link RunExecutor} opens the warehouse for it, loads its portfolio, and writes
 * and commits what it finds, so a job only works things out.
 */
public interface Job {
  /** The parts that a charge rests on. */
  Set<InputKind> CHARGED =
      Set.of(InputKind.TARIFFS, InputKind.SITES, InputKind.READINGS, InputKind.VOLUMES);

  /** The parts that the charges of registered sites rest on. */
  Set<InputKind> SITE_SPECIFIC = Set.of(InputKind.TARIFFS, InputKind.SITES, InputKind.READINGS);

  /** What a job needs of the warehouse. With {@code as-of}, any that has one only reads it. */
  enum Access {
    /** It loads a whole portfolio, and makes the warehouse if there is none. */
    CREATE,
    WRITE,
    READ,
    /** It has no warehouse, and holds its portfolio in memory. */
    MEMORY,
    /** It has no warehouse, and keeps its portfolio in working files. */
    TEMPORARY
  }

  /** What a job leaves in the reports folder. {@code --strict} applies to all but the first. */
  enum Files {
    NONE,
    /** {@code problems.csv} and {@code run.json}. */
    RECORD,
    /**
     * Those, its tables and the report, written first, so that failing to write them stores
     * nothing.
     */
    REPORT,
    /** The same, written afterwards, so that no file shows what the warehouse lacks. */
    REPORT_AFTER_COMMIT
  }

  /** The command as the journal has it, with any arguments needed to repeat it. */
  String command();

  default Access access(Settings settings) {
    return Access.WRITE;
  }

  default Files files() {
    return Files.REPORT;
  }

  /** Whether its page lists the sites, and has a view of each. */
  default boolean showsSites() {
    return false;
  }

  /** Whether {@code --only} can limit it to some sites. */
  default boolean takesOnly() {
    return false;
  }

  /** Whether it charges the part month that {@code --to} may end in. */
  default boolean accrues() {
    return false;
  }

  /** Whether its tasks run on Spark. Those of a job in {@link Access#MEMORY} never do. */
  default boolean usesSpark() {
    return true;
  }

  /** The settings with any defaults that must be recorded with the run. */
  default Settings withDefaults(Settings given) {
    return given;
  }

  /** Refuses wrong usage before anything starts. */
  default void check(Settings settings) throws IOException {}

  /** The files to load first, if it loads. */
  default Optional<Portfolio> portfolio(JobRequest request) throws IOException {
    return Optional.empty();
  }

  /**
   * The parts of the portfolio that its figures come from, which are checked against the folder.
   */
  default Set<InputKind> uses(Settings settings) {
    return CHARGED;
  }

  /** The parts whose problems in loading are reported with its own. */
  default Set<InputKind> reportsProblemsOf() {
    return CHARGED;
  }

  /** Whether it may rest on any part of a workbook, and not only on its sites' tariffs. */
  default boolean usesEveryAnnex() {
    return false;
  }

  /** Does the work, and tells the context's output what it found. */
  void run(JobContext context) throws IOException;

  /** Whether there is a run to store, once the work is done. It is asked only if one can be. */
  default boolean stores(JobContext context) {
    return true;
  }

  /**
   * Adds to the output whatever must wait for the commit.
   *
   * @param run the run that was stored or is being repeated, if any
   */
  default void afterCommit(JobContext context, @Nullable Long run) throws IOException {}
}
