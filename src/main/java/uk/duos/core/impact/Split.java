package uk.duos.core.impact;

import java.math.BigDecimal;
import java.util.function.Function;
import uk.duos.core.Decimals;

/** Two totals in pounds, and the four changes that lead from one to the other. */
public record Split(
    BigDecimal base,
    BigDecimal calendar,
    BigDecimal timeBands,
    BigDecimal rates,
    BigDecimal rebanding,
    BigDecimal target) {
  public static final Split NONE = of(step -> Decimals.NO_POUNDS);

  /** From the total after each step. */
  static Split of(Function<Step, BigDecimal> total) {
    return new Split(
        total.apply(Step.BASE),
        total.apply(Step.CALENDAR).subtract(total.apply(Step.BASE)),
        total.apply(Step.TIME_BANDS).subtract(total.apply(Step.CALENDAR)),
        total.apply(Step.RATES).subtract(total.apply(Step.TIME_BANDS)),
        total.apply(Step.REBANDING).subtract(total.apply(Step.RATES)),
        total.apply(Step.REBANDING));
  }

  public Split plus(Split other) {
    return new Split(
        base.add(other.base),
        calendar.add(other.calendar),
        timeBands.add(other.timeBands),
        rates.add(other.rates),
        rebanding.add(other.rebanding),
        target.add(other.target));
  }

  public BigDecimal change() {
    return target.subtract(base);
  }
}
