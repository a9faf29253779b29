package uk.duos.api.request;

import java.math.BigDecimal;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A request to check the loaded bills against the calculation. */
public final class ReconcileRequest extends MonthsRequest<ReconcileRequest> {
  private ReconcileRequest() {}

  /**
   * Starts a request for every bill.
   *
   * @return a new request
   */
  public static ReconcileRequest create() {
    return new ReconcileRequest();
  }

  /**
   * Sets the largest difference that is still a match.
   *
   * @param pounds the difference, which is 0.02 by default
   * @return a changed copy
   */
  public ReconcileRequest withTolerance(BigDecimal pounds) {
    return withOption("tolerance", pounds);
  }

  /**
   * Loads more bills first, beside those already loaded.
   *
   * @param path a file, a folder, a Delta table's path, or {@code table:NAME}
   * @return a changed copy
   */
  public ReconcileRequest withBilled(String path) {
    return adding("billed", path);
  }

  /**
   * Loads more bills first, from a Dataset.
   *
   * @param name what the warehouse calls it
   * @param rows the billed lines
   * @return a changed copy
   */
  public ReconcileRequest withBilled(String name, Dataset<Row> rows) {
    return withDataset("billed", name, rows);
  }

  /**
   * Also totals by a tag, in the table {@code reconciliation-by-tag}. Call it once for each tag.
   *
   * @param tag the heading of a column of your own in the register, such as {@code Cost centre}
   * @return a changed copy
   */
  public ReconcileRequest totalledBy(String tag) {
    return adding("by", tag);
  }

  /**
   * Limits the report to some sites, whose figures are those of a full run. No result is stored.
   * Call it again to add more.
   *
   * @param sites an MPAN, or a tag as in {@code region=North}
   * @return a changed copy
   */
  public ReconcileRequest only(String sites) {
    return adding("only", sites);
  }
}
