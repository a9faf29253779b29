package uk.duos.job.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.holdenkarau.spark.testing.JavaDataFrameSuiteBase;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import uk.duos.cli.Cli;
import uk.duos.core.problem.UsageException;

class TaskRunnerTest {
  private record Result(String text, int partition) implements Serializable {}

  private final List<Integer> shown = new CopyOnWriteArrayList<>();
  private final TaskRunner tasks = new TaskRunner(Cli::spark, (what, steps) -> shown::add);

  @Test
  void eachItemHasATaskOfItsOwnAndTheResultsKeepTheirOrder() {
    List<Integer> items = IntStream.range(0, 11).boxed().toList();
    assertThat(
            tasks.map(
                "Naming",
                (Supplier<String> & Serializable) () -> "site ",
                items,
                (prefix, item) -> new Result(prefix.get() + item, TaskContext.getPartitionId())))
        .isEqualTo(items.stream().map(item -> new Result("site " + item, item)).toList());
    assertThat(shown).isSorted().containsOnlyOnce(11).endsWith(11);
  }

  private record Work(long bytes) implements Serializable, TaskRunner.Sized {}

  @Test
  void sparkStartsOnlyForWorkThatIsLargeEnough() {
    List<String> starts = new ArrayList<>();
    TaskRunner lazy = TaskRunner.onDemand(() -> starts.add("started"), Cli::spark, Progress.NONE);
    TaskRunner.Task<String, Work, String> where =
        (unused, work) -> work.bytes() + (TaskContext.get() == null ? " here" : " on Spark");

    assertThat(lazy.map("Small", "", List.of(new Work(3), new Work(1), new Work(2)), where))
        .containsExactly("3 here", "1 here", "2 here");
    assertThat(starts).isEmpty();

    assertThat(lazy.map("Large", "", List.of(new Work(9_000_000_000L)), where))
        .containsExactly("9000000000 on Spark");
    assertThat(lazy.map("Small", "", List.of(new Work(1)), where)).containsExactly("1 on Spark");
    assertThat(starts).hasSize(1);
  }

  @Test
  void aFailureWithoutSparkIsThrownAsItWas() {
    assertThatThrownBy(
            () ->
                TaskRunner.inProcess()
                    .map(
                        "Reading",
                        "",
                        List.of("a.csv", "b.csv", "c.csv"),
                        (unused, file) -> {
                          if (file.equals("b.csv")) {
                            throw new UsageException(file + " is wrong");
                          }
                          return file;
                        }))
        .isInstanceOf(UsageException.class)
        .hasMessage("b.csv is wrong");
  }

  @Test
  void theJobIsADatasetWithARowInEachPartition() {
    new JavaDataFrameSuiteBase() {
      @Override
      public SparkSession spark() {
        return Cli.spark();
      }

      @Override
      public SparkContext sc() {
        return Cli.spark().sparkContext();
      }
    }.assertDataFrameDataEquals(
        Cli.spark().sql("values (0, '0A'), (1, '0B'), (2, '0C') as expected(task, hex)"),
        TaskRunner.numbered(Cli.spark(), 3, index -> new byte[] {(byte) (10 + index)})
            .selectExpr("spark_partition_id() as task", "hex(value) as hex"));
  }

  @Test
  void aFailureKeepsItsCauseAndTheCallersJobDescription() {
    SparkContext context = Cli.spark().sparkContext();
    context.setJobDescription("The caller's own");
    assertThatThrownBy(
            () ->
                tasks.map(
                    "Reading",
                    "",
                    List.of("a.csv"),
                    (unused, file) -> {
                      throw new UsageException(file + " is wrong");
                    }))
        .rootCause()
        .isInstanceOf(UsageException.class)
        .hasMessage("a.csv is wrong");
    assertThat(context.getLocalProperty("spark.job.description")).isEqualTo("The caller's own");
    context.setJobDescription(null);
    assertThat(shown).endsWith(1);
  }
}
