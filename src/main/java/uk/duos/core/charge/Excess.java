package uk.duos.core.charge;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The largest excess of demand over capacity in a month.
 *
 * @param capacityKva the capacity in force on the peak's day
 * @param kva zero if the capacity was never exceeded
 */
public record Excess(@Nullable Peak peak, BigDecimal capacityKva, BigDecimal kva) {

  static Excess of(@Nullable Peak peak, BigDecimal capacityKva) {
    return new Excess(
        peak,
        capacityKva,
        peak == null ? BigDecimal.ZERO : peak.kva().subtract(capacityKva).max(BigDecimal.ZERO));
  }

  /** The larger, or the earlier of two that tie. */
  static @Nullable Excess larger(@Nullable Excess earlier, @Nullable Excess later) {
    if (earlier == null || later == null) {
      return earlier == null ? later : earlier;
    }
    return later.kva.compareTo(earlier.kva) > 0 ? later : earlier;
  }
}
