package uk.duos.input.readings;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Delivery;
import uk.duos.core.problem.Problem;
import uk.duos.input.readings.decode.TablePart;
import uk.duos.input.readings.detect.JoinedDateGrid;
import uk.duos.input.readings.layout.CellAccount;
import uk.duos.input.readings.layout.DecodedPart;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsLayout;
import uk.duos.input.readings.layout.ReadingsPart;
import uk.duos.input.readings.layout.ReadingsPlan;
import uk.duos.input.readings.layout.TitleHints;
import uk.duos.input.table.DataTableGrid;
import uk.duos.input.table.Document;
import uk.duos.input.table.Grid;
import uk.duos.input.table.Refusal;
import uk.duos.io.DataTable;
import uk.duos.io.InputFile;

/** Plans the readings of a Delta table, partitioned Parquet or a Dataset as one file's would be. */
public final class DataTablePlanner {
  /**
   * A plan, with what a later load needs in order to read only the rows that were added.
   *
   * @param terms equal for rows that are read in the same way; null if a row cannot be read without
   *     the others
   */
  public record Outcome(ReadingsPlan plan, @Nullable String terms, long lastLine)
      implements Serializable {}

  private record QuotingPart(ReadingsPart part, DataTableGrid rows) implements ReadingsPart {
    @Override
    public DecodedPart decode(Consumer<Delivery> sink) {
      DecodedPart read = part.decode(sink);
      return new DecodedPart(rows.quoteRows(read.problems()), read.account(), read.spoilt());
    }
  }

  private DataTablePlanner() {}

  /**
   * Plans some or all of a table's files. Bad input is among the plan's problems.
   *
   * @param after the last line that earlier loads read, or 0 if these files are the whole table
   */
  public static Outcome plan(
      InputFile file, DataTable table, long after, ReadingOptions options, long splitBytes) {
    try {
      DataTableGrid grid = DataTableGrid.of(file.name(), table, after);
      TitleHints hints =
          TitleHints.of(new Document(file.name(), file.location(), List.of()), grid, List.of(grid));
      ReadingsPlan plan = TablePlanner.plan(grid, hints, options, splitBytes);
      if (takesDatesFromInstants(plan, grid)) {
        grid = grid.forDates();
        plan = TablePlanner.plan(grid, hints, options, splitBytes);
      }
      DataTableGrid rows = grid;
      return new Outcome(
          new ReadingsPlan(
              plan.parts().stream().map(part -> quoting(part, rows, after == 0)).toList(),
              plan.problems(),
              plan.description(),
              plan.account()
                  .plus(
                      CellAccount.table(
                          plan.parts().isEmpty()
                              ? CellAccount.Outcome.REJECTED
                              : CellAccount.Outcome.READ,
                          "")),
              plan.pins(),
              plan.needs()),
          terms(plan),
          grid.lastLine());
    } catch (Refusal e) {
      return new Outcome(ReadingsPlan.refused(e.in(file.name())), null, 0);
    } catch (IOException e) {
      return new Outcome(ReadingsPlan.refused(Refusal.unreadable(e).in(file.name())), null, 0);
    }
  }

  /**
   * Whether the column of days holds instants, of which midnight in summer is in the UTC day
   * before.
   */
  private static boolean takesDatesFromInstants(ReadingsPlan plan, DataTableGrid grid)
      throws IOException {
    if (plan.parts().isEmpty() || !(plan.parts().get(0) instanceof TablePart part)) {
      return false;
    }
    ReadingsLayout.Timing timing = part.layout().timing();
    if (timing.form() == ReadingsLayout.Form.STAMPS && timing.time() == ReadingsLayout.NONE) {
      return false;
    }
    String[] first = {""};
    grid.scan(
        row -> {
          first[0] = row.line() == 0 ? "" : row.text(timing.date());
          return first[0].isEmpty();
        });
    return first[0].endsWith("Z");
  }

  private static ReadingsPart quoting(ReadingsPart part, DataTableGrid all, boolean whole) {
    return part instanceof TablePart run
        ? new QuotingPart(
            new TablePart(run.grid(), run.layout(), run.terms(), whole && run.whole()),
            rowsOf(run) instanceof DataTableGrid own ? own : all)
        : part;
  }

  private static Grid rowsOf(TablePart part) {
    return part.grid() instanceof JoinedDateGrid joined ? joined.grid() : part.grid();
  }

  private static @Nullable String terms(ReadingsPlan plan) {
    List<String> all =
        plan.parts().stream()
            .map(
                part ->
                    part instanceof TablePart run
                            && rowsOf(run) instanceof DataTableGrid
                            && TablePlanner.rowsStandAlone(run.layout(), run.terms())
                        ? run.layout() + " " + run.terms()
                        : "")
            .distinct()
            .toList();
    return all.size() == 1
            && !all.get(0).isEmpty()
            && plan.problems().stream().noneMatch(Problem::isError)
        ? all.get(0)
        : null;
  }
}
