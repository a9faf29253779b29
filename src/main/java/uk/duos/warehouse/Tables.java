package uk.duos.warehouse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import uk.duos.core.charge.ChargeLine;
import uk.duos.core.charge.Usage;
import uk.duos.core.problem.Problem;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.Adder;
import uk.duos.core.tariff.BandPattern;
import uk.duos.core.tariff.EhvTariff;
import uk.duos.core.tariff.LossFactor;
import uk.duos.core.tariff.LossPeriod;
import uk.duos.core.tariff.ResidualLimit;
import uk.duos.core.tariff.SscRate;
import uk.duos.core.tariff.Tariff;

/**
 * Every table of flat records. Their columns are a promise: see docs/warehouse.md before changing a
 * record here.
 */
public final class Tables {
  private static final List<TableLayout> ALL = new ArrayList<>(List.of(ReadingsTable.LAYOUT));
  private static final String SCHEDULE = "schedule_id";

  static final Table<JournalEntry> JOURNAL =
      add(new Table<>("journal", JournalEntry.class, null, null));
  static final Table<LoadedFile> LOADS = add(Table.loaded("loads", LoadedFile.class));
  static final Table<Problem> LOAD_PROBLEMS = add(Table.loaded("load_problems", Problem.class));

  static final Table<ScheduleStore.Head> SCHEDULES =
      add(Table.loaded("schedules", ScheduleStore.Head.class));
  static final Table<Tariff> TARIFFS = ofSchedule("tariffs", Tariff.class);
  static final Table<EhvTariff> EHV_TARIFFS = ofSchedule("ehv_tariffs", EhvTariff.class);
  static final Table<BandPattern> TIME_BANDS = ofSchedule("time_bands", BandPattern.class);
  static final Table<LossPeriod> LOSS_PERIODS = ofSchedule("loss_periods", LossPeriod.class);
  static final Table<LossFactor> LOSS_FACTORS = ofSchedule("loss_factors", LossFactor.class);
  static final Table<Adder> ADDERS = ofSchedule("adders", Adder.class);
  static final Table<ResidualLimit> RESIDUAL_LIMITS =
      ofSchedule("residual_limits", ResidualLimit.class);
  static final Table<SscRate> SSC_RATES = ofSchedule("ssc_rates", SscRate.class);

  public static final Table<Site> SITES = add(Table.loaded("sites", Site.class));
  public static final Table<ChargeLine> CHARGES =
      add(Table.results("charges", ChargeLine.class, ChargeLine.ORDER));
  public static final Table<Usage> USAGE = add(Table.results("usage", Usage.class, Usage.ORDER));
  public static final Table<Problem> PROBLEMS =
      add(Table.results("problems", Problem.class, Problem.ORDER));

  private Tables() {}

  /** Every table, the readings included. */
  public static List<TableLayout> all() {
    return Collections.unmodifiableList(ALL);
  }

  static TableLayout named(String name) {
    return ALL.stream().filter(table -> table.name().equals(name)).findFirst().orElseThrow();
  }

  private static <T extends Record> Table<T> ofSchedule(String name, Class<T> type) {
    return add(new Table<>(name, type, SCHEDULE, null));
  }

  private static <T extends Record> Table<T> add(Table<T> table) {
    ALL.add(table);
    return table;
  }
}
