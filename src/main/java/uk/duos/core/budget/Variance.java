package uk.duos.core.budget;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.shape.Pounds;

/**
 * A row of {@code budget-variance.csv}: one MPAN's month against a saved budget.
 *
 * @param variance actual less budgeted, and the sum of the four parts that follow it
 * @param missing the half hours that have no reading
 */
public record Variance(
    String budget,
    String mpan,
    @Nullable String name,
    YearMonth month,
    Status status,
    @Pounds BigDecimal budgeted,
    @Pounds BigDecimal actual,
    @Pounds BigDecimal variance,
    @Pounds BigDecimal volume,
    @Pounds BigDecimal timeOfUse,
    @Pounds BigDecimal capacity,
    @Pounds BigDecimal rates,
    BigDecimal budgetedKwh,
    BigDecimal actualKwh,
    int missing)
    implements Serializable {

  public static final Comparator<Variance> ORDER =
      Comparator.comparing(Variance::mpan).thenComparing(Variance::month);

  public Variance {
    budgetedKwh = Decimals.atLeast(3, budgetedKwh);
    actualKwh = Decimals.atLeast(3, actualKwh);
  }

  /** Whether the two sides are like for like, and if not why. */
  public enum Status {
    COMPARED,
    /** The site came, or the budget could not price it. */
    NOT_IN_BUDGET,
    /** The site went. */
    NOT_CHARGED,
    /** It came or went in the month, so the sides cover different days. */
    DAYS_DIFFER,
    /** Readings are missing, or an error left out some of the charge. */
    ACTUAL_INCOMPLETE,
    BUDGET_INCOMPLETE
  }
}
