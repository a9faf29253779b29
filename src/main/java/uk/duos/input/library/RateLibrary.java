package uk.duos.input.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.LibraryFile;
import uk.duos.core.schedule.RateBasis;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.site.GspGroups;
import uk.duos.core.tariff.AreaYear;
import uk.duos.core.tariff.MirroredRates;
import uk.duos.input.schedule.Distributors;
import uk.duos.io.Location;

/**
 * The built-in rates. Only the index is read at first, and then each schedule when it is wanted.
 */
public final class RateLibrary {
  static final String INDEX = "index.tsv";

  /** Starts the index's first line, which ends in the library's date. */
  static final String DATED = "# Built on ";

  private static final Supplier<RateLibrary> BUILT_IN =
      Suppliers.memoize(() -> of(path -> RateLibrary.class.getResourceAsStream("/rates/" + path)));

  private final List<String> index;
  private final Function<LibraryEntry, List<String>> figures;
  private final LocalDate date;
  private final List<LibraryEntry> entries;

  private interface Opener {
    @Nullable InputStream open(String path) throws IOException;
  }

  private static RateLibrary of(Opener opener) {
    return new RateLibrary(
        lines(opener, INDEX),
        entry -> ScheduleText.whole(entry.path(), path -> lines(opener, path)));
  }

  private RateLibrary(List<String> index, Function<LibraryEntry, List<String>> figures) {
    this.index = index;
    this.figures = figures;
    date = LocalDate.parse(index.get(0).substring(DATED.length()));
    entries = TableText.read(LibraryEntry.class, index.subList(1, index.size()));
  }

  /** The library that the program carries. */
  public static RateLibrary builtIn() {
    return BUILT_IN.get();
  }

  /** A library that {@link LibraryBuilder} wrote to a folder. */
  public static RateLibrary in(Location folder) {
    return of(path -> folder.resolve(path).open(0));
  }

  /** The same library, which hands over its index now, and each schedule's file as it is read. */
  public RateLibrary recording(Consumer<LibraryFile> used) {
    used.accept(new LibraryFile(INDEX, "", String.join("\n", index)));
    return new RateLibrary(
        index,
        entry -> {
          List<String> lines = figures.apply(entry);
          used.accept(new LibraryFile(entry.path(), entry.sha256(), String.join("\n", lines)));
          return lines;
        });
  }

  /**
   * The library as it was when some files were recorded, or this one if none were. A schedule that
   * was not recorded is taken from this one, if it is still from the same workbook.
   *
   * @param recorded by path
   */
  public RateLibrary asRecorded(Map<String, LibraryFile> recorded) {
    LibraryFile then = recorded.get(INDEX);
    if (then == null) {
      return this;
    }
    return new RateLibrary(
        then.text().lines().toList(),
        entry -> {
          LibraryFile file = recorded.get(entry.path());
          if (file != null && file.sha256().equals(entry.sha256())) {
            return file.text().lines().toList();
          }
          if (entries.stream()
              .noneMatch(
                  now -> now.path().equals(entry.path()) && now.sha256().equals(entry.sha256()))) {
            throw new DuosException(
                "That run did not use the built-in schedule of "
                    + entry.publication().describe()
                    + ", which has since been replaced. Start a new run, with no --as-of, to use today's.");
          }
          return figures.apply(entry);
        });
  }

  /** The day on which it was built. A later issue of a workbook is not in it. */
  public LocalDate date() {
    return date;
  }

  /** Every schedule that it holds, by distributor, group and date. Mirrored rates are not held. */
  public List<LibraryEntry> entries() {
    return entries;
  }

  /** Every area that has rates, mirrored ones included, in order. */
  public List<AreaYear> areas() {
    return entries.stream()
        .flatMap(
            entry ->
                Stream.of(entry.distributor(), GspGroups.distributorOf(entry.gspGroup()))
                    .map(id -> new AreaYear(id, entry.gspGroup(), entry.year())))
        .distinct()
        .filter(area -> basis(area.distributor(), area.gspGroup(), area.year()).isPresent())
        .sorted()
        .toList();
  }

  /** What a distributor's rates in a group would rest on in a year, if there are any. */
  public Optional<RateBasis> basis(String distributor, String gspGroup, ChargingYear year) {
    return held(distributor, gspGroup, year).stream()
        .map(LibraryEntry::basis)
        .findFirst()
        .or(
            () ->
                Optional.of(RateBasis.MIRRORED)
                    .filter(unused -> !followers(distributor, gspGroup, year).isEmpty()));
  }

  /**
   * A distributor's schedules for a group and year: its own, or else mirrored ones, or none. The
   * problems are the warnings that reading its own workbooks gave.
   */
  public Loaded<Schedule> schedules(String distributor, String gspGroup, ChargingYear year) {
    List<LibraryEntry> own = held(distributor, gspGroup, year);
    return own.isEmpty()
        ? new Loaded<>(mirrored(distributor, gspGroup, year), List.of())
        : read(own);
  }

  /** The mirrored schedules, even where the distributor's own are held. */
  public List<Schedule> mirrored(String distributor, String gspGroup, ChargingYear year) {
    return MirroredRates.of(
        gspGroup,
        Distributors.name(distributor).orElse(""),
        read(followers(distributor, gspGroup, year)).rows());
  }

  /** The schedules of some entries, and their warnings. */
  public Loaded<Schedule> read(List<LibraryEntry> wanted) {
    List<Schedule> schedules = new ArrayList<>();
    List<Problem> warnings = new ArrayList<>();
    for (LibraryEntry entry : wanted) {
      Loaded<Schedule> loaded = ScheduleText.read(entry, figures.apply(entry));
      schedules.addAll(loaded.rows());
      warnings.addAll(loaded.problems());
    }
    return new Loaded<>(schedules, warnings);
  }

  private List<LibraryEntry> held(String distributor, String gspGroup, ChargingYear year) {
    return entries.stream()
        .filter(
            entry ->
                entry.distributor().equals(distributor)
                    && entry.gspGroup().equals(gspGroup)
                    && entry.year().equals(year))
        .toList();
  }

  private List<LibraryEntry> followers(String distributor, String gspGroup, ChargingYear year) {
    return GspGroups.homeOf(distributor).equals(Optional.of(gspGroup))
        ? MirroredRates.FOLLOWERS.stream()
            .flatMap(follower -> held(follower, gspGroup, year).stream())
            .toList()
        : List.of();
  }

  private static List<String> lines(Opener opener, String path) {
    try (InputStream in = opener.open(path)) {
      if (in == null) {
        throw new DuosException(
            "The built-in rates lack "
                + path
                + ". The program is damaged: build or unpack it again.");
      }
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
