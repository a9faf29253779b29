package uk.duos.core.aggregated;

import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Receipt;
import uk.duos.core.meter.RowPrecedence;
import uk.duos.core.problem.Finding;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.Sums;

/** Deliveries of aggregated volumes that are in memory, and which of them are current. */
public final class Volumes {
  /** A problem that matters only while its row's settlement run is the latest. */
  private record Doubt(Volume row, Problem problem) {}

  private final List<Volume> rows;
  private final List<Doubt> doubts;

  /**
   * Takes rows in order of arrival. One that comes twice in a settlement run counts once, as it
   * last came.
   */
  public Volumes(List<Volume> delivered) {
    this(delivered, List.of());
  }

  private Volumes(List<Volume> delivered, List<Doubt> known) {
    doubts = new ArrayList<>(known);
    Map<List<Object>, Volume> latest = new LinkedHashMap<>();
    for (Volume row : delivered) {
      Volume earlier = latest.put(row.identity(), row);
      if (earlier != null) {
        doubts.add(new Doubt(row, repeated(earlier, row)));
      }
    }
    rows = List.copyOf(latest.values());
  }

  /** Another file may well be a reissue, but two different rows of one file lose some volume. */
  private static Problem repeated(Volume earlier, Volume later) {
    Finding repeat = new VolumeRepeated(later.settlementRun(), earlier.file());
    boolean loses =
        earlier.file().equals(later.file())
            && (earlier.mpans() != later.mpans()
                || earlier.totalKwh().compareTo(later.totalKwh()) != 0);
    return loses
        ? VolumeCode.VOLUME_REPEATED.error(repeat)
        : VolumeCode.VOLUME_REPEATED.warning(repeat);
  }

  /**
   * The rows of successive versions of files, earliest first. A new version of a file replaces the
   * old one's rows for each source, area, supplier, day and settlement run that it covers, so a
   * file can be corrected, or its name used again for the next delivery.
   *
   * @param versions each load with its rows
   */
  public static Volumes ofVersions(List<Map.Entry<Receipt, List<Volume>>> versions) {
    record Delivery(String file, LocalDate day, SettlementRun run) {}
    record Part(Delivery delivery, List<Object> batch) {}
    record Version(int number, List<Volume> rows) {}
    Map<Part, Version> parts = new LinkedHashMap<>();
    Map<Delivery, Integer> newest = new HashMap<>();
    IdentityHashMap<Volume, Integer> ranks = new IdentityHashMap<>();
    RowPrecedence precedence = new RowPrecedence();
    for (int number = 0; number < versions.size(); number++) {
      Receipt receipt = versions.get(number).getKey();
      for (List<Volume> same :
          versions.get(number).getValue().stream()
              .collect(Collectors.groupingBy(Volume::identity))
              .values()) {
        int rank =
            precedence.rank(
                receipt, same.get(0).identity(), same.stream().map(Volume::content).toList());
        same.forEach(row -> ranks.put(row, rank));
      }
      for (Volume row : versions.get(number).getValue()) {
        Delivery delivery = new Delivery(receipt.input(), row.date(), row.settlementRun());
        Part part = new Part(delivery, row.batch());
        Version version = parts.get(part);
        if (version == null || version.number() != number) {
          version = new Version(number, new ArrayList<>());
          parts.remove(part);
          parts.put(part, version);
        }
        version.rows().add(row);
        newest.put(delivery, number);
      }
    }
    Problem kept = VolumeCode.VOLUME_KEPT.warning();
    List<Doubt> doubts = new ArrayList<>();
    parts.forEach(
        (part, version) -> {
          if (version.number() < newest.getOrDefault(part.delivery(), 0)) {
            version.rows().forEach(row -> doubts.add(new Doubt(row, kept)));
          }
        });
    return new Volumes(
        parts.values().stream()
            .flatMap(version -> version.rows().stream())
            .sorted(Comparator.comparing(row -> ranks.getOrDefault(row, 0)))
            .toList(),
        doubts);
  }

  public boolean anyEmbedded() {
    return rows.stream().anyMatch(Volume::isEmbedded);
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

  /** The MPAN-days of some rows. A count that is repeated across TPRs counts once. */
  public static long mpanDays(List<Volume> rows) {
    return rows.stream()
        .collect(Collectors.toMap(Volume::population, Volume::mpans, Math::max))
        .values()
        .stream()
        .mapToLong(Long::longValue)
        .sum();
  }

  /** The rows of each day's latest settlement run. */
  static List<Volume> latest(List<Volume> rows) {
    return rows.stream().filter(onLatestRun(rows)).toList();
  }

  private static Predicate<Volume> onLatestRun(List<Volume> rows) {
    Map<List<Object>, SettlementRun> last = new HashMap<>();
    rows.forEach(
        row ->
            last.merge(
                row.batch(),
                row.settlementRun(),
                BinaryOperator.maxBy(Comparator.<SettlementRun>naturalOrder())));
    return row -> row.settlementRun() == last.get(row.batch());
  }

  /** The doubts about current rows, and the days that a supplier's month lacks. */
  public List<Problem> problems(DateRange days) {
    return Problems.join(List.of(doubts(days), names(days).problems()));
  }

  /** How the suppliers and sources of some days are spelt. */
  public Names names(DateRange days) {
    Names names = new Names();
    for (Volume row : delivered(days)) {
      names.suppliers.add(row.supplier());
      names.sources.add(row.source().toUpperCase(Locale.ROOT));
    }
    return names;
  }

  /** The spellings of suppliers and sources, which are compared across months. */
  public static final class Names implements Sums<Names> {
    private static final long serialVersionUID = 1;

    private final Set<String> suppliers = new HashSet<>();
    private final Set<String> sources = new HashSet<>();

    @Override
    public void addAll(Names other) {
      suppliers.addAll(other.suppliers);
      sources.addAll(other.sources);
    }

    public List<Problem> problems() {
      return Stream.concat(
              alike("supplier", suppliers.stream()).stream(),
              alike("source", sources.stream()).stream())
          .toList();
    }
  }

  /** The problems that each month has by itself. */
  public List<Problem> doubts(DateRange days) {
    Predicate<Volume> current = onLatestRun(delivered(days));
    List<Problem> problems =
        doubts.stream()
            .filter(doubt -> current.test(doubt.row()))
            .map(doubt -> doubt.row().place(doubt.problem()))
            .collect(Collectors.toCollection(ArrayList::new));
    for (List<Volume> month : bySupplierMonth(days)) {
      Volume first = month.get(0);
      Set<LocalDate> covered = month.stream().map(Volume::date).collect(Collectors.toSet());
      Problem gap = VolumeCode.VOLUMES_GAP.warning(new VolumesGap(first));
      DateRange.of(first.month()).days().stream()
          .filter(day -> days.contains(day) && !covered.contains(day))
          .forEach(day -> problems.add(gap.during(DateRange.of(day))));
    }
    return Problems.condense(problems);
  }

  /** Two spellings of one name would keep a later run from replacing an earlier one. */
  private static List<Problem> alike(String column, Stream<String> names) {
    return names
        .distinct()
        .sorted()
        .collect(
            Collectors.groupingBy(
                name ->
                    Normalizer.normalize(name, Normalizer.Form.NFKD)
                        .toUpperCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}]", "")))
        .values()
        .stream()
        .filter(spellings -> spellings.size() > 1)
        .map(spellings -> VolumeCode.VOLUME_NAMES_ALIKE.warning(new NamesAlike(column, spellings)))
        .toList();
  }

  record VolumeRepeated(SettlementRun run, String file) implements Finding {}

  record VolumesGap(Volume row) implements Finding {}

  record NamesAlike(String column, List<String> spellings) implements Finding {}
}
