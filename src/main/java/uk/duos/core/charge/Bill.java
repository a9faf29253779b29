package uk.duos.core.charge;

import java.math.BigDecimal;
import java.util.List;
import uk.duos.core.Decimals;
import uk.duos.core.problem.Problem;

/**
 * A cluster's charges for one month.
 *
 * @param workings one for each element that the terms charge, even where its quantity is zero and
 *     no line is raised
 */
public record Bill(List<Working> workings, List<Usage> usage, List<Problem> problems) {

  /** The lines raised, by MPAN, date and element. */
  public List<ChargeLine> lines() {
    return raised().stream().map(Working::line).toList();
  }

  /** The working of each line raised. */
  public List<Working> raised() {
    return workings.stream().filter(Working::isRaised).toList();
  }

  /** The sum of the lines, in pounds. */
  public BigDecimal total() {
    return workings.stream()
        .map(working -> working.line().amount())
        .reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }
}
