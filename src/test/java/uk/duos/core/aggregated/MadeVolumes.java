package uk.duos.core.aggregated;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import uk.duos.core.Labels;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.input.volumes.VolumesReader;
import uk.duos.io.InputFile;
import uk.duos.io.Location;

/** Volumes as a user types them, and short forms of what they give. */
public final class MadeVolumes {
  public static final String KEYS =
      "distributor,gsp_group,supplier,llfc,date,settlement_run,mpans,";
  public static final String BY_BAND = KEYS + "unit_1,unit_2,unit_3";
  public static final String BY_REGISTER = KEYS + "ssc,tpr,kwh";
  public static final String BY_HALF_HOUR = KEYS + counting(50);

  private MadeVolumes() {}

  /**
   * {@code 1,2,3} and so on: the periods' headings, or a day on which each period's kWh is its
   * number.
   */
  public static String counting(int periods) {
    return IntStream.rangeClosed(1, periods)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(","));
  }

  public static Loaded<Volume> load(Path folder, String name, String header, String... rows)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve(name), header + "\n" + String.join("\n", rows) + "\n");
    return VolumesReader.read(new InputFile(name, Location.local(file)));
  }

  /** Rows that are read without a problem. */
  public static List<Volume> rows(Path folder, String header, String... rows) throws IOException {
    Loaded<Volume> loaded = load(folder, "volumes.csv", header, rows);
    assertThat(loaded.problems()).isEmpty();
    return loaded.rows();
  }

  /** Each line as {@code LLFC element quantity £}. */
  public static List<String> lines(AggregatedBill bill) {
    return bill.lines().stream()
        .map(
            line ->
                "%s %s %s £%s"
                    .formatted(
                        line.llfc(),
                        Labels.of(line.element()),
                        line.quantity().stripTrailingZeros().toPlainString(),
                        line.amount()))
        .toList();
  }

  /** Each problem as its severity and code. */
  public static List<String> codes(List<Problem> problems) {
    return problems.stream()
        .map(problem -> Labels.of(problem.severity()) + " " + problem.code())
        .toList();
  }
}
