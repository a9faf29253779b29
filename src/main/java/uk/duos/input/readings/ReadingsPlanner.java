package uk.duos.input.readings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import uk.duos.input.readings.flow.FlowPlanner;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsCode;
import uk.duos.input.readings.layout.ReadingsPlan;
import uk.duos.input.readings.source.JsonGrid;
import uk.duos.input.table.Archives;
import uk.duos.input.table.Document;
import uk.duos.input.table.Grid;
import uk.duos.input.table.Refusal;
import uk.duos.input.table.SheetGrid;
import uk.duos.input.table.TextGrid;
import uk.duos.io.DataTable;
import uk.duos.io.InputFile;

/** Works out what a file of readings is, and how to read it in parts. */
public final class ReadingsPlanner {

  /** How JSON starts, after any comments or the fence of a message. */
  private static final Pattern JSON =
      Pattern.compile("(?:(?:#|//|```).*+\\s*+){0,20}(?:\\{|\\[\\s*[\\[{\\]])");

  private ReadingsPlanner() {}

  /**
   * Plans a file. Bad input never throws: it is among the plan's problems.
   *
   * @param splitBytes about how much of a large delimited file each part should cover
   */
  public static ReadingsPlan plan(InputFile file, ReadingOptions options, long splitBytes) {
    DataTable table = file.table();
    if (table != null) {
      return DataTablePlanner.plan(file, table, 0, options, splitBytes).plan();
    }
    return guarded(
        file.name(),
        () -> {
          List<ReadingsPlan> plans = new ArrayList<>();
          List<Document> documents = Archives.unpack(file);
          ReadingOptions each = documents.size() > 1 ? options.amongOthers() : options;
          for (Document document : documents) {
            plans.add(guarded(document.name(), () -> plan(document, each, splitBytes)));
          }
          if (plans.isEmpty()) {
            throw ReadingsPlan.noReadings("the archive is empty");
          }
          return ReadingsPlan.join(plans);
        });
  }

  private static ReadingsPlan plan(Document document, ReadingOptions options, long splitBytes)
      throws IOException {
    List<Grid> grids = Grid.of(document);
    List<String> untimed = List.of();
    if (grids.size() == 1 && grids.get(0) instanceof TextGrid text) {
      String opening = text.opening();
      if (FlowPlanner.recognises(opening)) {
        return SheetPlanner.counted(FlowPlanner.plan(text, options));
      } else if (opening.startsWith("<")) {
        FlowPlanner.refuseMhhsMessage(text);
        throw webPage();
      } else if (JSON.matcher(opening).lookingAt()) {
        FlowPlanner.refuseMhhsMessage(text);
        JsonGrid.Lists lists = JsonGrid.find(text);
        grids = lists.grids();
        untimed = lists.untimed();
      }
    }
    if (grids.isEmpty()) {
      throw ReadingsPlan.noReadings("nothing in it has a date and a value");
    }
    ReadingsPlan plan = new SheetPlanner(document, grids, options, splitBytes).plan(untimed);
    if (grids.get(0) instanceof SheetGrid.WebPage && SheetPlanner.holdsNothing(plan)) {
      throw webPage();
    }
    return plan;
  }

  private static Refusal webPage() {
    return new Refusal(
        ReadingsCode.FILE_EMPTY,
        "The file has no readings: it is a web page or XML, which is what a failed download often leaves. Get a fresh copy or, if Excel shows a table in it, save that as xlsx.");
  }

  static ReadingsPlan guarded(String name, Planning planning) {
    try {
      return planning.plan();
    } catch (Refusal e) {
      return ReadingsPlan.refused(e.in(name));
    } catch (IOException e) {
      return ReadingsPlan.refused(Refusal.unreadable(e).in(name));
    }
  }

  interface Planning {
    ReadingsPlan plan() throws IOException;
  }
}
