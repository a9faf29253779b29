package uk.duos.api.request;

import java.time.LocalDate;
import java.time.YearMonth;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A request to charge a portfolio with no warehouse. Files are priced in memory, with no Spark job.
 * If any input is a Dataset, the work is done on the executors.
 */
public final class PriceRequest extends PortfolioRequest<PriceRequest> {
  private PriceRequest() {}

  /**
   * Starts a request for a portfolio folder.
   *
   * @param folder its path or URI
   * @return a new request
   */
  public static PriceRequest of(String folder) {
    return create().withFolder(folder);
  }

  /**
   * Starts a request with no folder, whose parts are then named one by one.
   *
   * @return a new request
   */
  public static PriceRequest create() {
    return new PriceRequest();
  }

  /**
   * Chooses the months. By default they run from the first to the last in which any meter has a
   * whole day of readings.
   *
   * @param from the first month
   * @param to the last month
   * @return a changed copy
   */
  public PriceRequest withMonths(YearMonth from, YearMonth to) {
    return withOption("from", from).withOption("to", to);
  }

  /**
   * Says what missing reactive data counts as.
   *
   * @param estimate true, the default, to estimate it at the rule book's power factor; false for
   *     zero
   * @return a changed copy
   */
  public PriceRequest estimatingReactive(boolean estimate) {
    return withOption("missing-reactive", estimate ? "estimate" : "zero");
  }

  /**
   * Takes one table of the schedules from a Dataset, which has the columns of its CSV form.
   *
   * @param table {@code tariffs}, {@code bands} or {@code ehv}
   * @param rows the rows
   * @return a changed copy
   */
  public PriceRequest withTariffs(String table, Dataset<Row> rows) {
    return withDataset("tariffs", table, rows);
  }

  /**
   * Also totals by a tag, in the table {@code charges-by-tag}. Call it once for each tag.
   *
   * @param tag the heading of a column of your own in the register, such as {@code Cost centre}
   * @return a changed copy
   */
  public PriceRequest totalledBy(String tag) {
    return adding("by", tag);
  }

  /**
   * Limits the report to some sites, whose figures are those of a full run. No result is stored.
   * Call it again to add more.
   *
   * @param sites an MPAN, or a tag as in {@code region=North}
   * @return a changed copy
   */
  public PriceRequest only(String sites) {
    return adding("only", sites);
  }

  /**
   * Ends the charges on a day. If it is inside a month, that month is an accrual: it is reported,
   * but is not stored, and is in no other report.
   *
   * @param day the last day to charge
   * @return a changed copy
   */
  public PriceRequest accruedTo(LocalDate day) {
    return withOption("to", day);
  }
}
