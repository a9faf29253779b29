package uk.duos.core.claim;

import java.math.BigDecimal;
import uk.duos.core.Decimals;

/**
 * A sum of adjustments, in pounds. A refund is negative.
 *
 * @param before with {@code after}, the recoverable charges that change
 */
public record Worth(BigDecimal before, BigDecimal after, BigDecimal timeBarred) {
  public static final Worth NONE =
      new Worth(Decimals.NO_POUNDS, Decimals.NO_POUNDS, Decimals.NO_POUNDS);

  static Worth of(Adjustment row) {
    return row.isRecoverable()
        ? new Worth(row.before(), row.after(), Decimals.NO_POUNDS)
        : new Worth(Decimals.NO_POUNDS, Decimals.NO_POUNDS, row.adjustment());
  }

  public Worth plus(Worth other) {
    return new Worth(
        before.add(other.before), after.add(other.after), timeBarred.add(other.timeBarred));
  }

  public BigDecimal recoverable() {
    return after.subtract(before);
  }
}
