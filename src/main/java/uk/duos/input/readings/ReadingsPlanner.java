package uk.duos.input.readings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import uk.duos.input.table.Archives;
import uk.duos.input.table.Document;
import uk.duos.input.table.Grid;
import uk.duos.input.table.Refusal;
import uk.duos.input.table.TextGrid;
import uk.duos.io.InputFile;

/** Works out what a file of readings is, and how to read it in parts. */
public final class ReadingsPlanner {
  private ReadingsPlanner() {}

  /**
   * Plans a file. Bad input never throws: it is among the plan's problems.
   *
   * @param splitBytes about how much of a large delimited file each part should cover
   */
  public static ReadingsPlan plan(InputFile file, ReadingOptions options, long splitBytes) {
    return guarded(
        file.name(),
        () -> {
          List<ReadingsPlan> plans = new ArrayList<>();
          for (Document document : Archives.unpack(file)) {
            plans.add(guarded(document.name(), () -> plan(document, options, splitBytes)));
          }
          if (plans.isEmpty()) {
            throw noReadings("the archive is empty");
          }
          return ReadingsPlan.join(plans);
        });
  }

  private static ReadingsPlan plan(Document document, ReadingOptions options, long splitBytes)
      throws IOException {
    List<Grid> grids =
        document.format() == Document.Format.PARQUET
            ? List.of(new ParquetGrid(document))
            : Grid.of(document);
    if (grids.size() == 1 && grids.get(0) instanceof TextGrid text) {
      String opening = text.opening();
      if (FlowPlanner.recognises(opening)) {
        return FlowPlanner.plan(text, options);
      } else if (opening.startsWith("<")) {
        throw noReadings("it is a web page or XML, which is what a failed download often leaves");
      } else if (opening.matches("(?s)(\\{|\\[\\s*[\\[{\\]]).*")) {
        grids = JsonGrid.find(text);
      }
    }
    if (grids.isEmpty()) {
      throw noReadings("nothing in it has a date and a value");
    }
    List<Grid> all = grids;
    List<ReadingsPlan> plans =
        all.stream()
            .map(
                grid ->
                    guarded(
                        grid.name(),
                        () ->
                            TablePlanner.plan(
                                grid, Naming.of(document, grid, all), options, splitBytes)))
            .toList();
    boolean anyTable = plans.stream().anyMatch(plan -> !holdsNothing(plan));
    return ReadingsPlan.join(
        plans.stream()
            .map(plan -> anyTable && holdsNothing(plan) ? passedOver(plan) : plan)
            .toList());
  }

  private static boolean holdsNothing(ReadingsPlan plan) {
    return plan.parts().isEmpty()
        && plan.problems().stream().allMatch(p -> p.code().equals(ReadingsCode.FILE_EMPTY.name()));
  }

  /** A cover sheet beside sheets of readings is no error. */
  private static ReadingsPlan passedOver(ReadingsPlan plan) {
    return ReadingsPlan.refused(
        ReadingsCode.FILE_EMPTY
            .warning(
                "This part of the file holds no readings and was passed over. If it should, give it a header row.")
            .in(Objects.toString(plan.problems().get(0).file(), "")));
  }

  static Refusal noReadings(String why) {
    return new Refusal(
        ReadingsCode.FILE_EMPTY,
        "The file has no readings: " + why + ". Get a fresh copy, or take it out of the readings.");
  }

  private static ReadingsPlan guarded(String name, Planning planning) {
    try {
      return planning.plan();
    } catch (Refusal e) {
      return ReadingsPlan.refused(e.in(name));
    } catch (IOException e) {
      return ReadingsPlan.refused(Refusal.unreadable(e).in(name));
    }
  }

  private interface Planning {
    ReadingsPlan plan() throws IOException;
  }
}
