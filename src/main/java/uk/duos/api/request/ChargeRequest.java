package uk.duos.api.request;

import java.time.LocalDate;
import java.time.YearMonth;

/** A request to charge what is loaded. */
public final class ChargeRequest extends MonthsRequest<ChargeRequest> {
  private ChargeRequest() {}

  /**
   * Starts a request for every month that has readings.
   *
   * @return a new request
   */
  public static ChargeRequest create() {
    return new ChargeRequest();
  }

  /**
   * Starts a request for one month.
   *
   * @param month the month
   * @return a new request
   */
  public static ChargeRequest month(YearMonth month) {
    return months(month, month);
  }

  /**
   * Starts a request for some months.
   *
   * @param from the first month
   * @param to the last month
   * @return a new request
   */
  public static ChargeRequest months(YearMonth from, YearMonth to) {
    return create().withMonths(from, to);
  }

  /**
   * Prices and stores every site and month. By default only those that have changed are priced, and
   * the results are the same.
   *
   * @return a changed copy
   */
  public ChargeRequest withAll() {
    return withOption("all", true);
  }

  /**
   * Also totals by a tag, in the table {@code charges-by-tag}. Call it once for each tag.
   *
   * @param tag the heading of a column of your own in the register, such as {@code Cost centre}
   * @return a changed copy
   */
  public ChargeRequest totalledBy(String tag) {
    return adding("by", tag);
  }

  /**
   * Limits the report to some sites, whose figures are those of a full run. No result is stored.
   * Call it again to add more.
   *
   * @param sites an MPAN, or a tag as in {@code region=North}
   * @return a changed copy
   */
  public ChargeRequest only(String sites) {
    return adding("only", sites);
  }

  /**
   * Ends the charges on a day. If it is inside a month, that month is an accrual: it is reported,
   * but is not stored, and is in no other report.
   *
   * @param day the last day to charge
   * @return a changed copy
   */
  public ChargeRequest accruedTo(LocalDate day) {
    return withOption("to", day);
  }
}
