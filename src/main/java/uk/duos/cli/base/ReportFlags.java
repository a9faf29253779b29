package uk.duos.cli.base;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of each report, which its own command and {@code run} both take. */
public final class ReportFlags {
  private ReportFlags() {}

  /** The options of every report that has totals of sites. */
  public static final class Totalling {
    @Option(
        names = "--by",
        paramLabel = "TAG",
        description = "Also total by a column of your own in the register, such as cost_centre.")
    List<String> by = new ArrayList<>();

    @Option(
        names = "--only",
        paramLabel = "MPAN|TAG=VALUE",
        description = "Report on these sites alone, and store no result. Repeatable.")
    List<String> only = new ArrayList<>();
  }

  /** The options of a reconciliation. */
  public static final class Reconciling {
    @Option(
        names = "--tolerance",
        paramLabel = "POUNDS",
        description = "The largest difference from a bill that is a match. Default: 0.02.")
    @Nullable String tolerance;
  }

  /** The options of backdating. */
  public static final class Backdating {
    @Option(
        names = "--packs",
        paramLabel = "N|all",
        description = "Write evidence packs for the N largest claims. Default: 200.")
    @Nullable String packs;

    @Option(
        names = "--estimate-missing",
        description =
            "Estimate a claim's days before the register starts, and months with no readings.")
    boolean estimateMissing;
  }

  /** The options of an audit. */
  public static final class Auditing {
    @Option(
        names = "--request-date",
        paramLabel = "YYYY-MM-DD",
        description =
            "When the audit's claims would be made. Default: the day after the last month charged.")
    @Nullable String date;
  }

  /** Which saved budget charges are set against. */
  public static final class AgainstBudget {
    @Option(
        names = "--against",
        paramLabel = "NAME",
        description = "The saved budget to compare with. Default: the last saved for each year.")
    @Nullable String name;
  }

  /** The options of a tariff impact. */
  public static final class Comparing {
    @Option(
        names = "--base",
        paramLabel = "YEAR",
        description = "The year to compare from, as in 2025/26.")
    @Nullable String base;

    @Option(
        names = "--target",
        paramLabel = "YEAR",
        description = "The year to compare with, as in 2026/27.")
    @Nullable String target;

    @Option(
        names = "--base-readings",
        paramLabel = "FROM..TO",
        description =
            "The twelve months of readings to replay, as in 2025-01..2025-12. Default: the base year.")
    @Nullable String baseReadings;

    @Option(
        names = "--reband",
        description = "Move sites to the residual bands that the target year's limits imply.")
    boolean reband;

    @Option(
        names = "--what-if",
        paramLabel = "CHANGE|PATH",
        description =
            "A change to the target year, as in \"red rates up 10%%\", or CSV schedules to use for it.")
    List<String> whatIf = new ArrayList<>();
  }
}
