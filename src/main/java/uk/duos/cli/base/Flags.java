package uk.duos.cli.base;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import uk.duos.settings.Settings;

/**
 * Options that several commands share. They are only declared here; {@link Settings} gives their
 * values.
 */
public final class Flags {
  private Flags() {}

  /** Where a portfolio's files are. */
  public static final class Inputs {
    @Option(
        names = "--tariffs",
        paramLabel = "PATH",
        description = "Workbooks, zips or CSV schedules, in place of tariffs/.")
    List<String> tariffs = new ArrayList<>();

    @Option(
        names = "--sites",
        paramLabel = "PATH",
        description = "The register, in place of sites.csv.")
    List<String> sites = new ArrayList<>();

    @Option(
        names = "--readings",
        paramLabel = "PATH",
        description = "Readings, in place of readings/.")
    List<String> readings = new ArrayList<>();

    @Option(
        names = "--volumes",
        paramLabel = "PATH",
        description = "Aggregated volumes, in place of volumes/.")
    List<String> volumes = new ArrayList<>();

    @Option(
        names = "--billed",
        paramLabel = "PATH",
        description = "Invoice lines to check, in place of billed/.")
    List<String> billed = new ArrayList<>();

    @Option(
        names = "--claims",
        paramLabel = "PATH",
        description = "Corrections to backdate, in place of claims.csv.")
    List<String> claims = new ArrayList<>();

    @Option(
        names = "--distributor",
        paramLabel = "ID",
        description = "Whose a workbook is, if its company name is not known.")
    @Nullable String distributor;

    @Option(
        names = "--gsp-group",
        paramLabel = "GROUP",
        description = "The GSP group of a workbook that names none.")
    @Nullable String gspGroup;

    @Option(
        names = "--replace-history",
        description = "Load a register even though it removes days that were invoiced.")
    boolean replaceHistory;

    @Mixin ReadingFlags readingFlags;
  }

  /** What to charge, and how. */
  public static final class Charging {
    @Option(
        names = "--from",
        paramLabel = "YYYY-MM",
        description = "The first month. Default: the first with a whole day of readings.")
    @Nullable String from;

    @Option(
        names = "--to",
        paramLabel = "YYYY-MM[-DD]",
        description =
            "The last month, or a day to accrue to. Default: the last with a whole day of readings.")
    @Nullable String to;

    @Option(
        names = "--missing-reactive",
        paramLabel = "estimate|zero",
        description = "What missing reactive data counts as. Default: estimate.")
    @Nullable String missingReactive;

    @Mixin BuiltInRatesFlag builtInRates;
  }

  /** Where the tables are, and how Spark runs. */
  public static final class Storage {
    @Option(
        names = "--warehouse",
        paramLabel = "URI",
        description = "Where the Delta tables are. Default: warehouse, in FOLDER or here.")
    @Nullable String warehouse;

    @Option(
        names = "--single-writer",
        description = "State that no other command writes, on a store that cannot keep two apart.")
    boolean singleWriter;

    @Option(
        names = "--master",
        paramLabel = "URL",
        description = "The Spark master. Default: local[*].")
    @Nullable String master;

    @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A Spark setting.")
    List<String> conf = new ArrayList<>();
  }

  /** Where reports go, and whether problems are tolerated. */
  public static final class Reporting {
    @Option(
        names = "--out",
        paramLabel = "DIR",
        description = "Where reports go. Default: reports, in FOLDER or here.")
    @Nullable String out;

    @Option(
        names = "--strict",
        description = "Stop, and store nothing, if there is any problem, even a warning.")
    boolean strict;

    @Option(names = "--full", description = "Print every figure and table, not only one screen.")
    boolean full;
  }

  /** Which run's inputs to use. */
  public static final class AsOf {
    @Option(
        names = "--as-of",
        paramLabel = "RUN",
        description = "Use the inputs and settings of an earlier run, and store nothing.")
    @Nullable String run;
  }
}
