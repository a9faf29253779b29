package uk.duos.core.aggregated;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import uk.duos.core.Decimals;
import uk.duos.core.line.Element;
import uk.duos.core.problem.Problem;
import uk.duos.core.shape.StreamedList;

/**
 * The charges on some volumes. Its lines and problems may be streamed from storage.
 *
 * @param measured a line for every element of each tariff, even where the quantity or the rate is
 *     zero
 */
public record AggregatedBill(List<AggregatedLine> measured, List<Problem> problems)
    implements Serializable {
  /** The lines raised: there is none for a zero quantity or rate. */
  public List<AggregatedLine> lines() {
    return StreamedList.where(
        measured, line -> line.quantity().signum() != 0 && line.rate().signum() != 0);
  }

  public BigDecimal total() {
    return measured.stream()
        .map(AggregatedLine::amount)
        .reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }

  /** The energy that was placed under some unit rate. */
  public BigDecimal kwh() {
    return measured.stream()
        .filter(line -> line.element() != Element.FIXED)
        .map(AggregatedLine::quantity)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
