package uk.duos.api.request;

import java.math.BigDecimal;

/** A request to budget every site for a charging year. Its months limit the readings used. */
public final class BudgetRequest extends MonthsRequest<BudgetRequest> {
  private BudgetRequest() {}

  /**
   * Starts a request whose year is in {@code duos.conf}.
   *
   * @return a new request
   */
  public static BudgetRequest create() {
    return new BudgetRequest();
  }

  /**
   * Starts a request for a charging year.
   *
   * @param year as in {@code 2027/28}
   * @return a new request
   */
  public static BudgetRequest forYear(String year) {
    return create().withOption("year", year);
  }

  /**
   * Prices areas that have no rates for the year on their latest, changed once by a percentage.
   *
   * @param percent 5 for a rise of 5%; it may be zero or negative
   * @return a changed copy
   */
  public BudgetRequest withUplift(BigDecimal percent) {
    return withOption("uplift", percent);
  }

  /**
   * Budgets on a scenario.
   *
   * @param name as in the folder's {@code scenarios.csv}, or in the file of {@link #withScenarios}
   * @return a changed copy
   */
  public BudgetRequest onScenario(String name) {
    return withOption("scenario", name);
  }

  /**
   * Names the file of scenarios.
   *
   * @param path a path or URI, in place of the folder's {@code scenarios.csv}
   * @return a changed copy
   */
  public BudgetRequest withScenarios(String path) {
    return withOption("scenarios", path);
  }

  /**
   * Saves the budget in the warehouse, so that later runs set their charges against it.
   *
   * @param name its name. It takes the place of any budget of that name
   * @return a changed copy
   */
  public BudgetRequest savedAs(String name) {
    return withOption("save", name);
  }

  /**
   * Chooses the saved budget that charges are set against.
   *
   * @param name by default, the last that was saved for each year
   * @return a changed copy
   */
  public BudgetRequest against(String name) {
    return withOption("against", name);
  }

  /**
   * Also totals by a tag, in the table {@code budget-by-tag}. Call it once for each tag.
   *
   * @param tag the heading of a column of your own in the register, such as {@code Cost centre}
   * @return a changed copy
   */
  public BudgetRequest totalledBy(String tag) {
    return adding("by", tag);
  }

  /**
   * Limits the report to some sites, whose figures are those of a full run. No result is stored.
   * Call it again to add more.
   *
   * @param sites an MPAN, or a tag as in {@code region=North}
   * @return a changed copy
   */
  public BudgetRequest only(String sites) {
    return adding("only", sites);
  }
}
