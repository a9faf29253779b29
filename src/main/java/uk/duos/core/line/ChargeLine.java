package uk.duos.core.line;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.schedule.RateBasis;
import uk.duos.core.shape.Pounds;

/**
 * A row of {@code charges.csv}: one element of one MPAN over a run of days inside a month.
 *
 * @param days null on unit and reactive lines
 * @param rate in pence
 * @param rateBasis null only on a line that was stored in format version 1
 */
public record ChargeLine(
    String mpan,
    YearMonth month,
    LocalDate from,
    LocalDate to,
    String supplier,
    String distributor,
    String gspGroup,
    String llfc,
    String tariff,
    Element element,
    BigDecimal quantity,
    String unit,
    @Nullable Integer days,
    BigDecimal rate,
    @Pounds BigDecimal amount,
    Quality quality,
    @Nullable RateBasis rateBasis)
    implements Serializable {

  public static final Comparator<ChargeLine> ORDER =
      (a, b) -> {
        int order = a.mpan.compareTo(b.mpan);
        order = order != 0 ? order : a.from.compareTo(b.from);
        return order != 0 ? order : a.element.compareTo(b.element);
      };

  public ChargeLine {
    quantity =
        Decimals.atLeast(
            element.basis().isDaily() ? (element == Element.EXCEEDED_CAPACITY ? 2 : 0) : 3,
            quantity);
    rate = element.printed(rate);
  }

  /** Quantity times days times rate, rounded once to the penny. */
  public static BigDecimal amount(BigDecimal quantity, @Nullable Integer days, BigDecimal pence) {
    BigDecimal once = quantity.multiply(pence);
    return Decimals.pounds(days == null ? once : once.multiply(BigDecimal.valueOf(days)));
  }

  /** What the rate is multiplied by: the quantity, times its days if it is daily. */
  public BigDecimal extent() {
    return days == null ? quantity : quantity.multiply(BigDecimal.valueOf(days));
  }

  public DateRange span() {
    return new DateRange(from, to);
  }
}
