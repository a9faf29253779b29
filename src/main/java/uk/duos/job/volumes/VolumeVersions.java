package uk.duos.job.volumes;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.Volumes;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Receipt;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.table.LoadedRows;

/**
 * Some loads of volumes, of which a task reads its own days alone.
 *
 * @param receipts by the ids of the loads, earliest first
 */
public record VolumeVersions(LoadedRows<Volume> rows, ImmutableMap<String, Receipt> receipts)
    implements Serializable {
  static final String DATE = "date";

  /** Each load's rows on some days, by the load's id, earliest first. */
  public Map<String, List<Volume>> read(DateRange days) throws IOException {
    Map<String, List<Volume>> byLoad = new LinkedHashMap<>();
    receipts.keySet().forEach(load -> byLoad.put(load, new ArrayList<>()));
    String first = days.from().toString();
    String last = days.to().toString();
    rows.scan(
        Tables.VOLUMES,
        row -> row,
        DATE,
        (least, greatest) -> least.compareTo(last) <= 0 && greatest.compareTo(first) >= 0,
        (load, row) -> requireNonNull(byLoad.get(load)).add(row));
    return byLoad;
  }

  /** What the loads come to on some days. No day's rows bear on another's. */
  public Volumes on(DateRange days) throws IOException {
    return Volumes.ofVersions(
        read(days).entrySet().stream()
            .map(load -> Map.entry(requireNonNull(receipts.get(load.getKey())), load.getValue()))
            .toList());
  }

  /** The rows to charge on some days. */
  List<Volume> standing(DateRange days) {
    try {
      return on(days).standing(days);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
