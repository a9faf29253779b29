package uk.duos.api.result;

import java.math.BigDecimal;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * What changed between two runs. Its run is the later one. Its totals also have each cause's share
 * of the difference, as {@code cause_new_month}, {@code cause_rates} and so on.
 */
public interface ChangesResult extends Result {

  /**
   * Says which run was compared with.
   *
   * @return the earlier run's number
   */
  long since();

  /**
   * Gives the earlier run's site-specific and aggregated charges.
   *
   * @return pounds
   */
  default BigDecimal before() {
    return totals().getOrDefault("before", BigDecimal.ZERO);
  }

  /**
   * Gives the later run's site-specific and aggregated charges.
   *
   * @return pounds
   */
  default BigDecimal after() {
    return totals().getOrDefault("after", BigDecimal.ZERO);
  }

  /**
   * Gives the later total less the earlier, which the rows of {@link #changes} add up to.
   *
   * @return pounds
   */
  default BigDecimal difference() {
    return totals().getOrDefault("difference", BigDecimal.ZERO);
  }

  /**
   * Gives what bills have given back on queries and claims, over every run.
   *
   * @return pounds
   */
  default BigDecimal recovered() {
    return totals().getOrDefault("recovered", BigDecimal.ZERO);
  }

  /**
   * Gives each charge that moved.
   *
   * @return the rows of {@code changes.csv}
   */
  default Dataset<Row> changes() {
    return table("changes");
  }

  /**
   * Gives the queries, claims and findings, with what has become of each.
   *
   * @return the rows of {@code changes-items.csv}
   */
  default Dataset<Row> items() {
    return table("changes-items");
  }
}
