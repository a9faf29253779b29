package uk.duos.warehouse;

import java.io.Serializable;
import uk.duos.core.Labels;

/**
 * What the warehouse knows about an input file.
 *
 * @param address where it was
 * @param options the options that it was read with; with its content, they identify a load
 * @param rows the rows, meter-days or schedules that it gave
 * @param checksum of the readings that it gave, which shows whether other options made any
 *     difference; 0 for other kinds of file
 */
public record LoadedFile(
    InputKind kind, String address, String sha256, String options, long rows, long checksum)
    implements Serializable {

  public LoadedFile withRows(long counted) {
    return new LoadedFile(kind, address, sha256, options, counted, checksum);
  }

  public LoadedFile withChecksum(long sum) {
    return new LoadedFile(kind, address, sha256, options, rows, sum);
  }

  /** Equal for the same content read the same way. */
  public String identity() {
    return Labels.of(kind) + " " + sha256 + " " + options;
  }
}
