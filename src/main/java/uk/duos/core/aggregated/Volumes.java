package uk.duos.core.aggregated;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Problem;

/** Every delivery of aggregated volumes, and which of them stand. */
public final class Volumes {
  public static final Volumes NONE = new Volumes(List.of());

  private final List<Volume> rows;
  private final List<Problem> repeats = new ArrayList<>();

  /**
   * Takes rows in order of arrival. One that comes twice in a settlement run counts once, as it
   * last came.
   */
  public Volumes(List<Volume> delivered) {
    Map<List<Object>, Volume> latest = new LinkedHashMap<>();
    for (Volume row : delivered) {
      Volume earlier = latest.put(row.identity(), row);
      if (earlier != null) {
        repeats.add(
            row.place(
                VolumeCode.VOLUME_REPEATED.warning(
                    "Settlement run %s gave these days before, in %s, and only the later row counts. If they should add up, give them different values in the source column."
                        .formatted(row.settlementRun(), earlier.file()))));
      }
    }
    rows = List.copyOf(latest.values());
  }

  /**
   * The rows of successive versions of files, earliest first. A new version of a file replaces the
   * old one's rows on the days and settlement runs that it covers, so a file can be corrected, or
   * its name used again for the next delivery.
   *
   * @param versions each file's name with its rows
   */
  public static Volumes ofVersions(List<Map.Entry<String, List<Volume>>> versions) {
    Map<List<Object>, List<Volume>> parts = new LinkedHashMap<>();
    for (Map.Entry<String, List<Volume>> version : versions) {
      version.getValue().stream()
          .collect(
              Collectors.groupingBy(
                  row -> List.<Object>of(version.getKey(), row.date(), row.settlementRun()),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .forEach(
              (key, own) -> {
                parts.remove(key);
                parts.put(key, own);
              });
    }
    return new Volumes(parts.values().stream().flatMap(List::stream).toList());
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** From the first day with volumes to the last. */
  public Optional<DateRange> days() {
    return rows.stream().map(row -> DateRange.of(row.date())).reduce(DateRange::span);
  }

  /** The rows of every settlement run on some days, replaced or not. */
  public List<Volume> delivered(DateRange days) {
    return rows.stream().filter(row -> days.contains(row.date())).toList();
  }

  /** The rows to charge on some days: those of each day's latest settlement run. */
  public List<Volume> standing(DateRange days) {
    return latest(delivered(days));
  }

  static List<Volume> latest(List<Volume> rows) {
    Map<List<Object>, SettlementRun> last = new HashMap<>();
    rows.forEach(
        row ->
            last.merge(
                row.batch(),
                row.settlementRun(),
                BinaryOperator.maxBy(Comparator.<SettlementRun>naturalOrder())));
    return rows.stream().filter(row -> row.settlementRun() == last.get(row.batch())).toList();
  }

  /** Warnings of rows that came twice, and of days that a supplier's month lacks. */
  public List<Problem> problems(DateRange days) {
    List<Problem> problems =
        new ArrayList<>(
            repeats.stream()
                .filter(problem -> days.contains(requireNonNull(problem.from())))
                .toList());
    for (List<Volume> month : bySupplierMonth(days)) {
      Volume first = month.get(0);
      Set<LocalDate> covered = month.stream().map(Volume::date).collect(Collectors.toSet());
      Problem gap =
          VolumeCode.VOLUMES_GAP.warning(
              "%s has volumes in the month (distributor %s, %s), but none on these days, so nothing is charged for them. Load them, if it had customers then."
                  .formatted(first.supplier(), first.distributor(), first.gspGroup()));
      DateRange.of(first.month()).days().stream()
          .filter(day -> days.contains(day) && !covered.contains(day))
          .forEach(day -> problems.add(gap.during(DateRange.of(day))));
    }
    return problems;
  }

  /** The delivered rows of each distributor, GSP group, supplier and month, in that order. */
  Collection<List<Volume>> bySupplierMonth(DateRange days) {
    return delivered(days).stream()
        .sorted(
            Comparator.comparing(Volume::distributor)
                .thenComparing(Volume::gspGroup)
                .thenComparing(Volume::supplier)
                .thenComparing(Volume::month))
        .collect(
            Collectors.groupingBy(
                row -> List.of(row.distributor(), row.gspGroup(), row.supplier(), row.month()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }
}
