package uk.duos.api.request;

/** A request to value corrections to the register. */
public final class BackdateRequest extends MonthsRequest<BackdateRequest> {
  private BackdateRequest() {}

  /**
   * Starts a request for the claims that are loaded.
   *
   * @return a new request
   */
  public static BackdateRequest create() {
    return new BackdateRequest();
  }

  /**
   * Values a draft in place of the loaded claims, which stay as they are.
   *
   * @param path a file of claims, or a folder of them
   * @return a changed copy
   */
  public BackdateRequest withDraft(String path) {
    return adding("claims", path);
  }

  /**
   * Estimates the recoverable days of a claim that lie before the register starts, or in a month
   * with no readings. The first register row is carried back, and the site's own nearest twelve
   * months of readings are replayed. Rates are never estimated.
   *
   * @return a changed copy
   */
  public BackdateRequest estimatingMissing() {
    return withOption("estimate-missing", true);
  }

  /**
   * Limits the evidence packs to the largest claims.
   *
   * @param count how many, which is 200 by default
   * @return a changed copy
   */
  public BackdateRequest withPacks(int count) {
    return withOption("packs", count);
  }

  /**
   * Also totals by a tag, in the table {@code backdating-by-tag}. Call it once for each tag.
   *
   * @param tag the heading of a column of your own in the register, such as {@code Cost centre}
   * @return a changed copy
   */
  public BackdateRequest totalledBy(String tag) {
    return adding("by", tag);
  }

  /**
   * Limits the report to some sites, whose figures are those of a full run. No result is stored.
   * Call it again to add more.
   *
   * @param sites an MPAN, or a tag as in {@code region=North}
   * @return a changed copy
   */
  public BackdateRequest only(String sites) {
    return adding("only", sites);
  }
}
