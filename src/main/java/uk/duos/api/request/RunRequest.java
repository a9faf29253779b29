package uk.duos.api.request;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;

/**
 * A request for the main job: to load a portfolio, charge it, and make every report that its files
 * allow.
 */
public final class RunRequest extends PortfolioRequest<RunRequest> {
  private RunRequest() {}

  /**
   * Starts a request for a portfolio folder.
   *
   * @param folder its path or URI
   * @return a new request
   */
  public static RunRequest of(String folder) {
    return create().withFolder(folder);
  }

  /**
   * Starts a request with no folder, whose parts are then named one by one.
   *
   * @return a new request
   */
  public static RunRequest create() {
    return new RunRequest();
  }

  /**
   * Makes the warehouse equal a fresh load of the portfolio, by withdrawing whatever it no longer
   * has.
   *
   * @return a changed copy
   */
  public RunRequest mirror() {
    return withOption("mirror", true);
  }

  /**
   * Prices and stores every site and month. By default only those that have changed are priced, and
   * the results are the same.
   *
   * @return a changed copy
   */
  public RunRequest withAll() {
    return withOption("all", true);
  }

  /**
   * Allows the register to lose days that were invoiced.
   *
   * @return a changed copy
   */
  public RunRequest replacingHistory() {
    return withOption("replace-history", true);
  }

  /**
   * Chooses the months. By default they run from the first to the last in which any meter has a
   * whole day of readings.
   *
   * @param from the first month
   * @param to the last month
   * @return a changed copy
   */
  public RunRequest withMonths(YearMonth from, YearMonth to) {
    return withOption("from", from).withOption("to", to);
  }

  /**
   * Says what missing reactive data counts as.
   *
   * @param estimate true, the default, to estimate it at the rule book's power factor; false for
   *     zero
   * @return a changed copy
   */
  public RunRequest estimatingReactive(boolean estimate) {
    return withOption("missing-reactive", estimate ? "estimate" : "zero");
  }

  /**
   * Uses the inputs and settings of an earlier run, and stores nothing.
   *
   * @param run the run's number
   * @return a changed copy
   */
  public RunRequest asOf(long run) {
    return withOption("as-of", run);
  }

  /**
   * Estimates the recoverable days of a claim that lie before the register starts, or in a month
   * with no readings. The first register row is carried back, and the site's own nearest twelve
   * months of readings are replayed. Rates are never estimated.
   *
   * @return a changed copy
   */
  public RunRequest estimatingMissing() {
    return withOption("estimate-missing", true);
  }

  /**
   * Leaves the audit out.
   *
   * @return a changed copy
   */
  public RunRequest withoutAudit() {
    return withOption("no-audit", true);
  }

  /**
   * Takes the options of another request, such as the years of an {@link ImpactRequest}.
   *
   * @param report a request for one of the reports that the main job makes
   * @return a changed copy
   */
  public RunRequest including(MonthsRequest<?> report) {
    RunRequest both = this;
    for (Map.Entry<String, Object> option : report.options().entrySet()) {
      both = both.withOption(option.getKey(), option.getValue());
    }
    return both;
  }

  /**
   * Also totals by a tag, in tables such as {@code charges-by-tag}. Call it once for each tag.
   *
   * @param tag the heading of a column of your own in the register, such as {@code Cost centre}
   * @return a changed copy
   */
  public RunRequest totalledBy(String tag) {
    return adding("by", tag);
  }

  /**
   * Limits the report to some sites, whose figures are those of a full run. No result is stored.
   * Call it again to add more.
   *
   * @param sites an MPAN, or a tag as in {@code region=North}
   * @return a changed copy
   */
  public RunRequest only(String sites) {
    return adding("only", sites);
  }

  /**
   * Ends the charges on a day. If it is inside a month, that month is an accrual: it is reported,
   * but is not stored, and is in no other report.
   *
   * @param day the last day to charge
   * @return a changed copy
   */
  public RunRequest accruedTo(LocalDate day) {
    return withOption("to", day);
  }
}
