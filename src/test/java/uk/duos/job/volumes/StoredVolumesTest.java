package uk.duos.job.volumes;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.Volumes;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Receipt;
import uk.duos.input.volumes.VolumesReader;
import uk.duos.io.InputFile;
import uk.duos.io.Location;
import uk.duos.job.spark.TaskRunner;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.LoadedRows;
import uk.duos.warehouse.table.RecordFiles;
import uk.duos.warehouse.table.StoredRow;

class StoredVolumesTest {
  private static final DateRange SUMMER =
      DateRange.of(YearMonth.of(2025, 6), YearMonth.of(2025, 8));

  @TempDir Path folder;

  @Test
  void eachMonthIsWorkedOnAloneWithItsLatestRun() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("v.csv"),
            """
        distributor,supplier,llfc,date,settlement_run,mpans,unit_1,unit_2,unit_3
        22,Alder,L01,2025-08-01,SF,8,1,1,1
        22,Alder,L01,2025-06-30,R1,7,1,1,1
        22,Alder,L01,2025-06-30,SF,6,1,1,1
        22,Alder,L01,2025-09-01,SF,9,1,1,1
        """);
    Location root = Location.local(folder);
    DataFile stored =
        RecordFiles.writeSkippable(
            root,
            Tables.VOLUMES,
            "command",
            VolumesReader.read(InputFile.of(file)).rows().stream()
                .map(row -> new StoredRow<>("command", "v.csv", row))
                .toList(),
            "date");
    String load = Load.id("command", "v.csv");
    StoredVolumes volumes =
        new StoredVolumes(
            new VolumeVersions(
                new LoadedRows<>(
                    List.of(new LoadedRows.Part(root, stored)), List.of(), Set.of(load)),
                ImmutableMap.of(load, Receipt.of(1))),
            TaskRunner.inProcess(),
            0);

    assertThat(stored.least()).containsEntry("date", "2025-06-30");
    assertThat(stored.greatest()).containsEntry("date", "2025-09-01");
    Iterable<Long> mpanDays =
        volumes.map("Counting", SUMMER, (held, month) -> Volumes.mpanDays(held.standing(SUMMER)));
    assertThat(mpanDays).containsExactly(7L, 8L);
    assertThat(volumes.distinct(SUMMER, Volume::mpans)).containsExactly(7L, 6L, 8L);
    long replayed =
        volumes.replay("Counting", standing -> Volumes.mpanDays(standing.apply(SUMMER)));
    assertThat(replayed).isEqualTo(7 + 8);
  }
}
