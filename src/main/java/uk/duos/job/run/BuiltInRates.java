package uk.duos.job.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.LibraryFile;
import uk.duos.core.schedule.Publication;
import uk.duos.core.schedule.RateBasis;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.tariff.AreaYear;
import uk.duos.core.tariff.ScheduleIndex;
import uk.duos.input.library.RateLibrary;
import uk.duos.settings.Settings;
import uk.duos.warehouse.LibraryStore;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;

/** One command's use of the built-in rates: whether it may, which library, and what it has read. */
public final class BuiltInRates {
  private static final String OPTION = "built-in-rates";

  private enum Use {
    /** They fill the gaps. */
    FILL,
    /** They are only mentioned, where they would fill a gap. */
    OFFER,
    /** The run that is repeated is older than they are. */
    NONE
  }

  private final Use use;
  private final Supplier<RateLibrary> library;
  private final Map<String, LibraryFile> used = new TreeMap<>();
  private final Map<AreaYear, Loaded<Schedule>> read = new TreeMap<>();

  /**
   * Reads nothing yet.
   *
   * @param repeat whether the snapshot's last run is being repeated, on the library that it had
   */
  BuiltInRates(
      Supplier<RateLibrary> today, WarehouseSnapshot snapshot, Settings settings, boolean repeat) {
    boolean asked = settings.isOn(OPTION);
    if (repeat
        && !asked
        && requireNonNull(Iterables.getLast(snapshot.journal())).formatVersion() == 1) {
      use = Use.NONE;
    } else {
      use =
          asked || (settings.text(OPTION).isEmpty() && snapshot.loads(InputKind.TARIFFS).isEmpty())
              ? Use.FILL
              : Use.OFFER;
    }
    library =
        Suppliers.memoize(
            () ->
                (repeat ? today.get().asRecorded(stored(snapshot)) : today.get())
                    .recording(file -> used.put(file.path(), file)));
  }

  /** Refuses a wrong value before anything starts. */
  static void check(Settings settings) {
    settings.isOn(OPTION);
  }

  private static Map<String, LibraryFile> stored(WarehouseSnapshot snapshot) {
    try {
      return LibraryStore.read(snapshot);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The schedules that may fill a gap. */
  List<Schedule> filling(AreaYear gap) {
    return use == Use.FILL ? read(gap) : List.of();
  }

  /** Whether they would fill a gap, if they were asked for. */
  boolean wouldFill(AreaYear gap) {
    return use == Use.OFFER && basis(gap).isPresent();
  }

  /** The distributor's own schedules of the nearest year for which the library has them. */
  List<Schedule> publishedNear(AreaYear area) {
    return library.get().entries().stream()
        .filter(entry -> entry.basis() == RateBasis.PUBLISHED)
        .map(entry -> AreaYear.of(entry.publication()))
        .filter(other -> other.in(area.year()).equals(area))
        .min(Comparator.comparingInt(other -> Math.abs(other.year().start() - area.year().start())))
        .map(this::read)
        .orElse(List.of());
  }

  private Optional<RateBasis> basis(AreaYear area) {
    return library.get().basis(area.distributor(), area.gspGroup(), area.year());
  }

  private List<Schedule> read(AreaYear area) {
    return read.computeIfAbsent(
            area,
            unused -> library.get().schedules(area.distributor(), area.gspGroup(), area.year()))
        .rows();
  }

  /**
   * The warnings that the workbook of a built-in schedule gave, with cures that can be followed.
   */
  List<Problem> warnings(Publication schedule) {
    Loaded<Schedule> own = read.get(AreaYear.of(schedule));
    return own == null
        ? List.of()
        : own.problems().stream()
            .filter(problem -> schedule.source().equals(problem.file()))
            .map(
                problem ->
                    problem.message().contains("corrections file")
                        ? problem.saying(
                            problem.message() + " " + ScheduleIndex.Cure.GET_WORKBOOK.text())
                        : problem)
            .toList();
  }

  /** The day on which the library was built. */
  LocalDate date() {
    return library.get().date();
  }

  /** The files that a run must store, so that it can be repeated. */
  Collection<LibraryFile> used() {
    return used.values();
  }
}
