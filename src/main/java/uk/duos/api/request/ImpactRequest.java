package uk.duos.api.request;

import java.time.YearMonth;

/** A request to price one year's readings on another year's tariffs. */
public final class ImpactRequest extends MonthsRequest<ImpactRequest> {
  private ImpactRequest() {}

  /**
   * Starts a request whose years are in {@code duos.conf}.
   *
   * @return a new request
   */
  public static ImpactRequest create() {
    return new ImpactRequest();
  }

  /**
   * Starts a request for two charging years.
   *
   * @param base the year to compare from, as in {@code 2025/26}
   * @param target the year to compare with
   * @return a new request
   */
  public static ImpactRequest between(String base, String target) {
    return create().withOption("base", base).withOption("target", target);
  }

  /**
   * Replays twelve months of readings in place of the base year's.
   *
   * @param first the first of them
   * @return a changed copy
   */
  public ImpactRequest withReadingsFrom(YearMonth first) {
    return withOption("base-readings", first + ".." + first.plusMonths(11));
  }

  /**
   * Moves sites to the residual bands that the target year's limits imply.
   *
   * @return a changed copy
   */
  public ImpactRequest rebanding() {
    return withOption("reband", true);
  }

  /**
   * Adds a change to the target year.
   *
   * @param change a phrase such as {@code red rates up 10%}, or the path of CSV schedules
   * @return a changed copy
   */
  public ImpactRequest withWhatIf(String change) {
    return adding("what-if", change);
  }

  /**
   * Also totals by a tag, in the table {@code impact-by-tag}. Call it once for each tag.
   *
   * @param tag the heading of a column of your own in the register, such as {@code Cost centre}
   * @return a changed copy
   */
  public ImpactRequest totalledBy(String tag) {
    return adding("by", tag);
  }

  /**
   * Limits the report to some sites, whose figures are those of a full run. No result is stored.
   * Call it again to add more.
   *
   * @param sites an MPAN, or a tag as in {@code region=North}
   * @return a changed copy
   */
  public ImpactRequest only(String sites) {
    return adding("only", sites);
  }
}
