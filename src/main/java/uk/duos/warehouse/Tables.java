package uk.duos.warehouse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.impact.ImpactLine;
import uk.duos.core.impact.ImpactMonth;
import uk.duos.core.impact.ImpactSite;
import uk.duos.core.ldno.LdnoLine;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Adder;
import uk.duos.core.schedule.BandPattern;
import uk.duos.core.schedule.EhvTariff;
import uk.duos.core.schedule.LibraryFile;
import uk.duos.core.schedule.LossFactor;
import uk.duos.core.schedule.LossPeriod;
import uk.duos.core.schedule.ResidualLimit;
import uk.duos.core.schedule.SscRate;
import uk.duos.core.schedule.Tariff;
import uk.duos.core.site.Site;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.journal.LoadedFile;
import uk.duos.warehouse.readings.ReadingsTable;
import uk.duos.warehouse.reuse.BasisRow;
import uk.duos.warehouse.reuse.PricedProblem;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.RecordTable.Standing;
import uk.duos.warehouse.table.TableLayout;

/**
 * Every table of flat records. Their columns are a promise: see docs/warehouse.md before changing a
 * record here.
 */
public final class Tables {
  private static final List<TableLayout> ALL = new ArrayList<>(List.of(ReadingsTable.LAYOUT));

  static final RecordTable<JournalEntry> JOURNAL =
      add(new RecordTable<>("journal", JournalEntry.class, Standing.EVERY_RUN, null));
  static final RecordTable<LoadedFile> LOADS = add(RecordTable.loaded("loads", LoadedFile.class));
  static final RecordTable<Problem> LOAD_PROBLEMS =
      add(RecordTable.loaded("load_problems", Problem.class));

  static final RecordTable<ScheduleStore.Head> SCHEDULES =
      add(RecordTable.loaded("schedules", ScheduleStore.Head.class));
  static final RecordTable<Tariff> TARIFFS = ofSchedule("tariffs", Tariff.class);
  static final RecordTable<EhvTariff> EHV_TARIFFS = ofSchedule("ehv_tariffs", EhvTariff.class);
  static final RecordTable<BandPattern> TIME_BANDS = ofSchedule("time_bands", BandPattern.class);
  static final RecordTable<LossPeriod> LOSS_PERIODS = ofSchedule("loss_periods", LossPeriod.class);
  static final RecordTable<LossFactor> LOSS_FACTORS = ofSchedule("loss_factors", LossFactor.class);
  static final RecordTable<Adder> ADDERS = ofSchedule("adders", Adder.class);
  static final RecordTable<ResidualLimit> RESIDUAL_LIMITS =
      ofSchedule("residual_limits", ResidualLimit.class);
  static final RecordTable<SscRate> SSC_RATES = ofSchedule("ssc_rates", SscRate.class);

  static final RecordTable<LibraryFile> BUILT_IN_RATES =
      add(new RecordTable<>("built_in_rates", LibraryFile.class, Standing.EVERY_RUN, null));

  public static final RecordTable<Site> SITES = add(RecordTable.loaded("sites", Site.class));
  public static final RecordTable<ChargeLine> CHARGES =
      add(
          RecordTable.results(
              "charges", ChargeLine.class, Standing.LATEST_BY_MONTH, ChargeLine.ORDER));
  public static final RecordTable<Usage> USAGE =
      add(RecordTable.results("usage", Usage.class, Standing.LATEST_BY_MONTH, Usage.ORDER));
  public static final RecordTable<PricedProblem> PRICED_PROBLEMS =
      add(
          RecordTable.results(
              "charge_problems", PricedProblem.class, Standing.FOR_REUSE, PricedProblem.ORDER));
  public static final RecordTable<BasisRow> BASIS =
      add(RecordTable.results("charge_basis", BasisRow.class, Standing.FOR_REUSE, BasisRow.ORDER));
  public static final RecordTable<ImpactLine> IMPACT =
      add(RecordTable.results("impact", ImpactLine.class, Standing.LATEST_RUN, ImpactLine.ORDER));
  public static final RecordTable<ImpactSite> IMPACT_SITES =
      add(
          RecordTable.results(
              "impact_sites", ImpactSite.class, Standing.LATEST_RUN, ImpactSite.ORDER));
  public static final RecordTable<ImpactMonth> IMPACT_MONTHS =
      add(
          RecordTable.results(
              "impact_months", ImpactMonth.class, Standing.LATEST_RUN, ImpactMonth.ORDER));
  public static final RecordTable<Volume> VOLUMES =
      add(RecordTable.loaded("volumes", Volume.class));
  public static final RecordTable<AggregatedLine> AGGREGATED =
      add(
          RecordTable.results(
              "aggregated", AggregatedLine.class, Standing.LATEST_BY_MONTH, AggregatedLine.ORDER));
  public static final RecordTable<LdnoLine> LDNO =
      add(RecordTable.results("ldno", LdnoLine.class, Standing.LATEST_BY_MONTH, LdnoLine.ORDER));
  public static final RecordTable<Problem> PROBLEMS =
      add(RecordTable.results("problems", Problem.class, Standing.LATEST_RUN, Problem.ORDER));

  static {
    ALL.addAll(BillTables.ALL);
    ALL.addAll(ClaimTables.ALL);
    ALL.addAll(LedgerTables.ALL);
    ALL.addAll(AuditTables.ALL);
    ALL.addAll(BudgetTables.ALL);
  }

  private Tables() {}

  /** Every table, the readings included. */
  public static List<TableLayout> all() {
    return Collections.unmodifiableList(ALL);
  }

  static TableLayout named(String name) {
    return ALL.stream().filter(table -> table.name().equals(name)).findFirst().orElseThrow();
  }

  private static <T extends Record> RecordTable<T> ofSchedule(String name, Class<T> type) {
    return add(new RecordTable<>(name, type, Standing.PART_OF_SCHEDULE, null));
  }

  private static <T extends Record> RecordTable<T> add(RecordTable<T> table) {
    ALL.add(table);
    return table;
  }
}
