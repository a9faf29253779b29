package uk.duos.job;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import uk.duos.core.aggregated.AggregatedBill;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.aggregated.HeldVolumes;
import uk.duos.core.aggregated.Movement;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.VolumePricer;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.ldno.LdnoLine;
import uk.duos.core.ldno.LdnoPricer;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.tariff.ScheduleIndex;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.volumes.StoredVolumes;
import uk.duos.report.text.Prose;

/**
 * The charges on a portfolio's aggregated volumes.
 *
 * @param charged reads the rows that were charged
 * @param any whether there were any
 * @param embedded what the embedded networks among them pay their hosts
 * @param facts the rule books and schedules used, labelled for a report
 */
public record AggregatedCharges(
    Supplier<List<Volume>> charged,
    boolean any,
    AggregatedBill bill,
    List<Movement> movements,
    Loaded<LdnoLine> embedded,
    List<Problem> problems,
    Map<String, String> facts) {

  /** The charges of one or more months. */
  private record Part(
      List<AggregatedLine> measured,
      List<Problem> ofPricing,
      List<Movement> movements,
      List<LdnoLine> embedded,
      List<Problem> ofEmbedded,
      List<Problem> doubts,
      HeldVolumes.Names names,
      Map<String, Set<String>> books,
      Map<String, String> schedules)
      implements Serializable {}

  /** Charges volumes in the months that the settings name or, by default, in all of their own. */
  public static AggregatedCharges of(StoredVolumes volumes, ReferenceData reference) {
    return of(volumes, reference, reference.settings().months(volumes.days()));
  }

  /** Charges the volumes of some months, of which the last may be a part. */
  static AggregatedCharges of(
      StoredVolumes volumes, ReferenceData reference, Optional<DateRange> months) {
    Catalogue catalogue = reference.catalogue();
    RuleBooks books = reference.settings().books();
    List<Part> parts =
        months
            .map(
                days ->
                    volumes.map(
                        "Charging volumes",
                        days,
                        (held, part) ->
                            price(held, part.intersect(days).orElseThrow(), catalogue, books)))
            .orElse(List.of());
    HeldVolumes.Names names = new HeldVolumes.Names();
    Map<String, Set<String>> used = new HashMap<>();
    Map<String, String> facts = new TreeMap<>();
    for (Part part : parts) {
      names.addAll(part.names());
      part.books()
          .forEach(
              (distributor, own) ->
                  used.computeIfAbsent(distributor, unused -> new LinkedHashSet<>()).addAll(own));
      facts.putAll(part.schedules());
    }
    used.forEach(
        (distributor, own) ->
            facts.put("Rule book of distributor " + distributor, String.join(", ", own)));
    AggregatedBill bill =
        new AggregatedBill(
            all(parts, Part::measured).sorted(AggregatedLine.ORDER).toList(),
            Problems.condense(all(parts, Part::ofPricing).toList()));
    return new AggregatedCharges(
        () -> months.map(volumes::standingInParts).orElse(List.of()),
        !parts.isEmpty(),
        bill,
        all(parts, Part::movements)
            .sorted(
                Comparator.comparing(Movement::distributor)
                    .thenComparing(Movement::gspGroup)
                    .thenComparing(Movement::supplier))
            .toList(),
        new Loaded<>(all(parts, Part::embedded).toList(), all(parts, Part::ofEmbedded).toList()),
        Problems.join(
            List.of(bill.problems(), all(parts, Part::doubts).toList(), names.problems())),
        facts);
  }

  /** The rows that were charged, read again and streamed. */
  public List<Volume> standing() {
    return charged.get();
  }

  private static <T> Stream<T> all(List<Part> parts, Function<Part, List<T>> rows) {
    return parts.stream().flatMap(part -> rows.apply(part).stream());
  }

  private static Part price(
      HeldVolumes volumes, DateRange months, Catalogue catalogue, RuleBooks books) {
    List<Volume> standing = volumes.standing(months);
    AggregatedBill bill = VolumePricer.price(standing, catalogue, books);
    Loaded<LdnoLine> embedded = LdnoPricer.price(standing, catalogue, books);
    Map<String, Set<String>> used = new HashMap<>();
    Map<String, String> schedules = new HashMap<>();
    for (Volume row : standing) {
      used.computeIfAbsent(row.distributor(), unused -> new LinkedHashSet<>())
          .add(books.on(row.distributor(), row.date()).name());
      catalogue
          .on(row.distributor(), row.gspGroup(), row.date())
          .map(ScheduleIndex::publication)
          .ifPresent(p -> schedules.put(Prose.readable(p.title()), p.source()));
    }
    return new Part(
        bill.measured(),
        bill.problems(),
        Movement.of(volumes, months, catalogue, books),
        embedded.rows(),
        embedded.problems(),
        volumes.doubts(months),
        volumes.names(months),
        used,
        schedules);
  }
}
