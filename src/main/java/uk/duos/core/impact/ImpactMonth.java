package uk.duos.core.impact;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import uk.duos.core.shape.Pounds;

/**
 * A row of {@code impact-months.csv}: the budget of one MPAN for a month of the target year.
 *
 * @param base the charge for the same month of the base year
 */
public record ImpactMonth(
    String mpan, YearMonth month, @Pounds BigDecimal base, @Pounds BigDecimal target)
    implements Serializable {
  public static final Comparator<ImpactMonth> ORDER =
      Comparator.comparing(ImpactMonth::mpan).thenComparing(ImpactMonth::month);
}
