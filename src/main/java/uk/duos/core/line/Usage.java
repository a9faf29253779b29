package uk.duos.core.line;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;

/**
 * A row of {@code usage.csv}: one MPAN in one month. Demand, exceeded kVA and chargeable kVArh are
 * the group's, and are only on the lead's row.
 *
 * @param maxDemandAt the start of the peak half hour, in clock time with its offset
 * @param capacityKva the capacity that the largest excess, or else the peak, was set against
 * @param exceededAt the start of the half hour with the largest excess
 * @param suspect why the readings look wrong, as space-separated labels; empty if they do not
 */
public record Usage(
    String mpan,
    YearMonth month,
    BigDecimal kwh,
    @Nullable BigDecimal maxDemandKva,
    @Nullable String maxDemandAt,
    @Nullable BigDecimal exceededKva,
    @Nullable BigDecimal chargeableKvarh,
    int halfHours,
    int missing,
    int estimated,
    int reactiveMissing,
    @Nullable BigDecimal capacityKva,
    @Nullable String exceededAt,
    String suspect)
    implements Serializable {

  public static final Comparator<Usage> ORDER =
      (a, b) -> {
        int order = a.mpan.compareTo(b.mpan);
        return order != 0 ? order : a.month.compareTo(b.month);
      };

  public Usage {
    kwh = Decimals.atLeast(3, kwh);
    maxDemandKva = maxDemandKva == null ? null : Decimals.atLeast(2, maxDemandKva);
    exceededKva = exceededKva == null ? null : Decimals.atLeast(2, exceededKva);
    chargeableKvarh = chargeableKvarh == null ? null : Decimals.atLeast(3, chargeableKvarh);
    capacityKva = Decimals.plain(capacityKva);
  }
}
