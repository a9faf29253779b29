package uk.duos.core.schedule;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of Annex 1 (LV and HV), Annex 3 (preserved) or Annex 4 (embedded networks). */
public record Tariff(
    int annex,
    String tariff,
    List<String> llfcs,
    List<String> closedLlfcs,
    @Nullable BigDecimal unit1,
    @Nullable BigDecimal unit2,
    @Nullable BigDecimal unit3,
    @Nullable BigDecimal fixed,
    @Nullable BigDecimal capacity,
    @Nullable BigDecimal exceededCapacity,
    @Nullable BigDecimal reactive,
    Map<String, String> cells,
    Map<String, String> faults)
    implements RateRow {

  /** A row from its rates. One that is not among them is blank. */
  public static Tariff of(
      int annex,
      String name,
      List<String> llfcs,
      List<String> closedLlfcs,
      Map<Rate, BigDecimal> rates,
      Map<String, String> cells,
      Map<String, String> faults) {
    return new Tariff(
        annex,
        name,
        llfcs,
        closedLlfcs,
        rates.get(Rate.UNIT_1),
        rates.get(Rate.UNIT_2),
        rates.get(Rate.UNIT_3),
        rates.get(Rate.FIXED),
        rates.get(Rate.CAPACITY),
        rates.get(Rate.EXCEEDED_CAPACITY),
        rates.get(Rate.REACTIVE),
        cells,
        faults);
  }

  @Override
  public @Nullable BigDecimal rate(Rate rate) {
    return switch (rate) {
      case UNIT_1 -> unit1;
      case UNIT_2 -> unit2;
      case UNIT_3 -> unit3;
      case SUPER_RED -> null;
      case FIXED -> fixed;
      case CAPACITY -> capacity;
      case EXCEEDED_CAPACITY -> exceededCapacity;
      case REACTIVE -> reactive;
    };
  }
}
