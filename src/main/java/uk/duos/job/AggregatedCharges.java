package uk.duos.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import uk.duos.core.aggregated.AggregatedBill;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.aggregated.Movement;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.VolumePricer;
import uk.duos.core.aggregated.Volumes;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.ldno.LdnoLine;
import uk.duos.core.ldno.LdnoPricer;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.StreamedList;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.tariff.ScheduleIndex;
import uk.duos.job.run.JobContext;
import uk.duos.job.spark.WorkingRows;
import uk.duos.report.text.Prose;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.table.RecordTable;

/**
 * The charges on a portfolio's aggregated volumes. Lines and problems are streamed if they are
 * many.
 *
 * @param any whether any volumes were charged
 * @param lines those that the bill raises, for a table of results
 * @param embedded what the embedded networks among them pay their hosts
 * @param facts the rule books and schedules used, labelled for a report
 */
record AggregatedCharges(
    boolean any,
    AggregatedBill bill,
    Iterable<AggregatedLine> lines,
    List<Movement> movements,
    Iterable<LdnoLine> embedded,
    List<Problem> ofEmbedded,
    List<Problem> problems,
    Map<String, String> facts) {
  private static final RecordTable<AggregatedLine> LINES =
      RecordTable.working("aggregated", AggregatedLine.class, AggregatedLine.ORDER);
  private static final RecordTable<LdnoLine> EMBEDDED =
      RecordTable.working("ldno", LdnoLine.class, LdnoLine.ORDER);

  /** The charges of one or more months. */
  private record Part(
      AggregatedBill bill,
      List<Movement> movements,
      List<LdnoLine> embedded,
      List<Problem> ofEmbedded,
      List<Problem> doubts,
      Volumes.Names names,
      Map<String, Set<String>> books,
      Map<String, String> schedules)
      implements Serializable {}

  /** Charges the volumes of some months, of which the last may be a part. */
  static AggregatedCharges of(JobContext context, Optional<DateRange> months) {
    RunTransaction transaction = context.transaction();
    WorkingRows<AggregatedLine> measured = new WorkingRows<>(transaction, LINES);
    WorkingRows<AggregatedLine> raised = new WorkingRows<>(transaction, LINES);
    WorkingRows<LdnoLine> embedded = new WorkingRows<>(transaction, EMBEDDED);
    WorkingRows<Problem> ofPricing = WorkingRows.forProblems(transaction);
    WorkingRows<Problem> ofEmbedded = WorkingRows.forProblems(transaction);
    WorkingRows<Problem> doubts = WorkingRows.forProblems(transaction);
    List<Movement> movements = new ArrayList<>();
    Volumes.Names names = new Volumes.Names();
    Map<String, Set<String>> used = new HashMap<>();
    Map<String, String> facts = new TreeMap<>();
    boolean any = false;
    for (Part part : months.map(days -> parts(context, days)).orElse(List.of())) {
      any = true;
      part.bill().measured().forEach(measured::add);
      part.bill().lines().forEach(raised::add);
      part.bill().problems().forEach(ofPricing::add);
      part.embedded().forEach(embedded::add);
      part.ofEmbedded().forEach(ofEmbedded::add);
      part.doubts().forEach(doubts::add);
      movements.addAll(part.movements());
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
    movements.sort(
        Comparator.comparing(Movement::distributor)
            .thenComparing(Movement::gspGroup)
            .thenComparing(Movement::supplier));
    AggregatedBill bill =
        new AggregatedBill(
            new StreamedList<>(measured.sorted()),
            Problems.join(List.of(WorkingRows.problems(ofPricing))));
    return new AggregatedCharges(
        any,
        bill,
        raised.sorted(),
        movements,
        embedded.sorted(),
        WorkingRows.problems(ofEmbedded),
        Problems.join(List.of(bill.problems(), WorkingRows.problems(doubts), names.problems())),
        facts);
  }

  private static Iterable<Part> parts(JobContext context, DateRange days) {
    Catalogue catalogue = context.reference().catalogue();
    RuleBooks books = context.reference().settings().books();
    return context
        .volumes()
        .map(
            "Charging volumes",
            days,
            (held, part) -> price(held, part.intersect(days).orElseThrow(), catalogue, books));
  }

  private static Part price(
      Volumes volumes, DateRange months, Catalogue catalogue, RuleBooks books) {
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
        bill,
        Movement.of(volumes, months, catalogue, books),
        embedded.rows(),
        embedded.problems(),
        volumes.doubts(months),
        volumes.names(months),
        used,
        schedules);
  }
}
