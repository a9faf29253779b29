package uk.duos.api.request;

import java.time.LocalDate;

/** A request to look for overcharges and savings. */
public final class AuditRequest extends MonthsRequest<AuditRequest> {
  private AuditRequest() {}

  /**
   * Starts a request for every month that has readings.
   *
   * @return a new request
   */
  public static AuditRequest create() {
    return new AuditRequest();
  }

  /**
   * Says when the audit's claims would be made.
   *
   * @param day by default, the day after the last month charged
   * @return a changed copy
   */
  public AuditRequest requestedOn(LocalDate day) {
    return withOption("request-date", day);
  }

  /**
   * Also totals by a tag, in the table {@code audit-by-tag}. Call it once for each tag.
   *
   * @param tag the heading of a column of your own in the register, such as {@code Cost centre}
   * @return a changed copy
   */
  public AuditRequest totalledBy(String tag) {
    return adding("by", tag);
  }

  /**
   * Limits the report to some sites, whose figures are those of a full run. No result is stored.
   * Call it again to add more.
   *
   * @param sites an MPAN, or a tag as in {@code region=North}
   * @return a changed copy
   */
  public AuditRequest only(String sites) {
    return adding("only", sites);
  }
}
