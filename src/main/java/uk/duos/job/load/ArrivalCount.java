package uk.duos.job.load;

import java.io.IOException;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import uk.duos.core.Batches;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Arrivals;
import uk.duos.core.meter.Deliveries;
import uk.duos.job.spark.TaskRunner;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.readings.MeterSelection;
import uk.duos.warehouse.readings.ReadingsScan;
import uk.duos.warehouse.readings.StoredReadings;
import uk.duos.warehouse.table.DataFile;

/**
 * Counts the new readings that met earlier ones. Only meters with two deliveries of a day have
 * their values read.
 */
final class ArrivalCount {
  /** The meters and months that one task looks at. */
  private record Share(MeterSelection meters, List<YearMonth> months, StoredReadings readings)
      implements Serializable, TaskRunner.Sized {
    @Override
    public long bytes() {
      return readings.files().stream().mapToLong(DataFile::bytes).sum();
    }
  }

  private ArrivalCount() {}

  static Arrivals contested(RunTransaction change, TaskRunner tasks, List<DataFile> added)
      throws IOException {
    if (added.isEmpty()) {
      return Arrivals.NONE;
    }
    StoredReadings readings = change.view().readings();
    List<Share> shares = new ArrayList<>();
    added.stream()
        .collect(Collectors.groupingBy(file -> ChargingYear.of(StoredReadings.days(file).from())))
        .values()
        .forEach(
            files -> {
              MeterSelection meters =
                  new MeterSelection(
                      new TreeSet<>(),
                      files.stream()
                          .map(file -> StoredReadings.meters(file).from())
                          .min(String::compareTo)
                          .orElseThrow(),
                      files.stream()
                          .map(file -> StoredReadings.meters(file).to())
                          .max(String::compareTo)
                          .orElseThrow());
              List<YearMonth> months =
                  files.stream()
                      .flatMap(file -> StoredReadings.days(file).months().stream())
                      .distinct()
                      .sorted()
                      .toList();
              for (List<YearMonth> own :
                  Batches.of(
                      months, month -> 1, Math.max(1, months.size() / tasks.parallelism()))) {
                shares.add(
                    new Share(
                        meters,
                        own,
                        readings.narrow(
                            meters, DateRange.of(own.get(0), own.get(own.size() - 1)))));
              }
            });
    return tasks
        .map("Comparing with earlier readings", change.run(), shares, ArrivalCount::count)
        .stream()
        .reduce(Arrivals.NONE, Arrivals::plus);
  }

  private static Arrivals count(long run, Share share) throws IOException {
    Arrivals[] total = {Arrivals.NONE};
    try (ReadingsScan scan = new ReadingsScan(share.readings())) {
      for (YearMonth month : share.months()) {
        Deliveries deliveries = new Deliveries();
        scan.read(
            MeterSelection.of(scan.repeated(share.meters(), month)),
            DateRange.of(month),
            deliveries,
            complete -> {
              for (String meter : deliveries.metersBefore(complete)) {
                deliveries
                    .dates(meter)
                    .forEach(
                        date ->
                            total[0] =
                                total[0].plus(
                                    Arrivals.contested(deliveries.history(meter, date), run)));
                deliveries.forget(meter);
              }
              return true;
            });
      }
    }
    return total[0];
  }
}
