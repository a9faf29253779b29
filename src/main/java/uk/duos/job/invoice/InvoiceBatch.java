package uk.duos.job.invoice;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterators;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.PeekingIterator;
import java.io.IOException;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import uk.duos.core.aggregated.AggregatedBill;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.VolumePricer;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.PricedMonth;
import uk.duos.core.charge.Pricer;
import uk.duos.core.charge.Scenario;
import uk.duos.core.invoice.ExtraLine;
import uk.duos.core.invoice.Invoice;
import uk.duos.core.invoice.InvoiceCode;
import uk.duos.core.invoice.InvoiceLine;
import uk.duos.core.invoice.InvoiceTerms;
import uk.duos.core.invoice.InvoicingFault;
import uk.duos.core.invoice.IssueRequest;
import uk.duos.core.invoice.Issuer;
import uk.duos.core.invoice.SupplierAccount;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.tariff.Catalogue;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.job.spark.WorkingRows;
import uk.duos.job.volumes.StoredVolumes;
import uk.duos.warehouse.LedgerTables;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.table.RecordTable;

/**
 * Invoices a month, and corrects the months invoiced before it. Spark prices a charging year at a
 * time, and the driver holds one month's lines while it sets them against the ledger.
 */
final class InvoiceBatch {
  /** Working rows, which are never stored. They are merged by month, not by MPAN. */
  private static final RecordTable<ChargeLine> PRICED =
      RecordTable.results(
          Tables.CHARGES.name(),
          ChargeLine.class,
          Tables.CHARGES.standing(),
          Comparator.comparing(ChargeLine::month));

  /** That a file has volumes of an account in a month. */
  private record VolumeFile(String file, YearMonth month, SupplierAccount account)
      implements Serializable {}

  /** A month's volumes. Each account is priced apart, so that an error is known to be its own. */
  private record PricedVolumes(Map<SupplierAccount, AggregatedBill> bills, List<Problem> doubts)
      implements Serializable {
    static StoredVolumes.Work<PricedVolumes> work(
        Catalogue catalogue, RuleBooks books, boolean withDoubts) {
      return (held, month) -> {
        Map<SupplierAccount, AggregatedBill> bills = new HashMap<>();
        held.standing(month).stream()
            .collect(Collectors.groupingBy(InvoiceBatch::account))
            .forEach(
                (account, rows) -> bills.put(account, VolumePricer.price(rows, catalogue, books)));
        return new PricedVolumes(bills, withDoubts ? held.problems(month) : List.of());
      };
    }
  }

  private final Supplier<Set<VolumeFile>> volumeFiles = Suppliers.memoize(this::findVolumeFiles);
  private final JobContext context;
  private final ReferenceData reference;
  private final IssueRequest request;
  private final List<YearMonth> months;
  private final List<Invoice> before;
  private final List<Cluster> clusters;
  private final Issuer issuer;
  private final List<InvoicingFault> fileFaults = new ArrayList<>();
  private final Map<YearMonth, List<InvoiceLine>> extras = new HashMap<>();
  private final List<Invoice> issued = new ArrayList<>();
  private final WorkingRows<Problem> problems;

  /** The problems of pricing each year, which may be streamed. */
  private final List<List<Problem>> ofYears = new ArrayList<>();

  private InvoiceBatch(JobContext context, IssueRequest request, InvoiceTerms terms)
      throws IOException {
    this.context = context;
    this.request = request;
    problems = WorkingRows.forProblems(context.transaction());
    before = LedgerTables.invoices(context.snapshot());
    months = request.months(before);
    reference =
        context
            .reference()
            .withDays(
                months.stream()
                    .map(DateRange::of)
                    .reduce(DateRange.of(request.month()), DateRange::span));
    clusters = reference.clusters();
    issuer = new Issuer(request, terms, before, reference.register(), clusters);
  }

  /** Stages the documents that are due, with their lines, and gives them. */
  static Loaded<Invoice> run(
      JobContext context, IssueRequest request, InvoiceTerms terms, Loaded<ExtraLine> extras)
      throws IOException {
    InvoiceBatch job = new InvoiceBatch(context, request, terms);
    job.checkFiles();
    job.checkMonths();
    job.place(extras);
    for (List<YearMonth> year :
        job.months.stream()
            .collect(
                Collectors.groupingBy(
                    month -> ChargingYear.of(month.atDay(1)), TreeMap::new, Collectors.toList()))
            .values()) {
      job.issue(year);
    }
    context.transaction().addResults(LedgerTables.INVOICES, job.issued);
    return new Loaded<>(
        job.issued,
        Problems.concat(List.of(WorkingRows.problems(job.problems), Problems.concat(job.ofYears))));
  }

  /** A fault in a schedule holds nobody's invoice: pricing reports each site that it touches. */
  private void checkFiles() throws IOException {
    note(reference.problems(Optional.of(DateRange.of(request.month()))));
    noteLoads(InputKind.TARIFFS);
    note(UsedRates.of(context, reference, DateRange.of(request.month())).quirks());
    noteLoads(InputKind.SITES)
        .forEach(error -> fileFaults.add(InvoicingFault.of(InvoicingFault.Source.REGISTER, error)));
    noteLoads(InputKind.READINGS)
        .forEach(error -> fileFaults.add(InvoicingFault.of(InvoicingFault.Source.FILE, error)));
    noteLoads(InputKind.VOLUMES).stream()
        .collect(Collectors.groupingBy(error -> String.valueOf(error.file())))
        .forEach(this::blameVolumes);
  }

  /**
   * A bad row may be of any supplier and month that its file has, or of any at all if it has none.
   */
  private void blameVolumes(String file, List<Problem> errors) {
    Map<YearMonth, Set<SupplierAccount>> touched =
        volumeFiles.get().stream()
            .filter(row -> row.file().equals(file))
            .collect(
                Collectors.groupingBy(
                    VolumeFile::month,
                    Collectors.mapping(VolumeFile::account, Collectors.toSet())));
    for (Problem error : errors) {
      if (touched.isEmpty()) {
        fileFaults.add(InvoicingFault.of(InvoicingFault.Source.FILE, error));
      }
      touched.forEach(
          (month, accounts) ->
              InvoicingFault.days(error, DateRange.of(month))
                  .intersect(DateRange.of(month))
                  .ifPresent(
                      days ->
                          fileFaults.add(
                              new InvoicingFault(
                                  InvoicingFault.Source.VOLUMES, error.during(days), accounts))));
    }
  }

  private Set<VolumeFile> findVolumeFiles() {
    return context
        .volumes()
        .days()
        .map(
            days ->
                context
                    .volumes()
                    .distinct(days, row -> new VolumeFile(row.file(), row.month(), account(row))))
        .orElse(Set.of());
  }

  private void checkMonths() {
    for (YearMonth month : DateRange.of(months.get(0), request.month()).months()) {
      if (!months.contains(month)) {
        problems.add(
            InvoiceCode.MONTH_NOT_INVOICED
                .warning(
                    "Earlier months were invoiced, but nothing was ever issued for these days. If they have charges, invoice each month with --month.")
                .during(DateRange.of(month)));
      }
    }
  }

  /** Gives each extra line to its month. Those of later months wait for their own invoices. */
  private void place(Loaded<ExtraLine> given) {
    Set<SupplierAccount> known =
        before.stream().map(Invoice::account).collect(Collectors.toCollection(HashSet::new));
    reference.register().sites().forEach(site -> known.add(SupplierAccount.of(site)));
    if (!given.rows().isEmpty()) {
      volumeFiles.get().forEach(file -> known.add(file.account()));
    }
    List<Problem> found = new ArrayList<>(given.problems());
    for (ExtraLine extra : given.rows()) {
      InvoiceLine line = extra.line();
      if (!request.reaches(line.month())) {
        continue;
      }
      if (!known.contains(line.account())) {
        found.add(
            extra.place(
                InvoiceCode.EXTRA_LINE_UNPLACED.error(
                    line.account()
                        + " is in neither the register nor the volumes, so this line was set aside. Spell the supplier as they do.")));
      } else if (!months.contains(line.month())) {
        found.add(
            extra.place(
                InvoiceCode.EXTRA_LINE_UNPLACED.warning(
                    line.month()
                        + " has not been invoiced, so this line waits. Invoice that month, or move the line to another.")));
      } else {
        extras.computeIfAbsent(line.month(), unused -> new ArrayList<>()).add(line);
      }
    }
    note(found)
        .forEach(
            error ->
                fileFaults.add(
                    InvoicingFault.of(
                        InvoicingFault.Source.FILE, error.during(DateRange.of(request.month())))));
  }

  private void issue(List<YearMonth> year) throws IOException {
    PassResults priced =
        context.run(pricing(reference.scenario(), clusters, year, DateRange.of(request.month())));
    List<Problem> ofYear = Problems.where(priced.problems(), this::bears);
    ofYears.add(ofYear);
    PeekingIterator<ChargeLine> sites = Iterators.peekingIterator(priced.use(PRICED).iterator());
    for (YearMonth month : year) {
      List<InvoiceLine> lines = new ArrayList<>(extras.getOrDefault(month, List.of()));
      while (sites.hasNext() && requireNonNull(sites.peek()).month().equals(month)) {
        lines.add(InvoiceLine.of(requireNonNull(sites.next())));
      }
      List<InvoicingFault> faults = new ArrayList<>(fileFaults);
      DateRange days = DateRange.of(month);
      ofYear.stream()
          .filter(Problem::isError)
          .filter(error -> InvoicingFault.days(error, days).overlaps(days))
          .forEach(error -> faults.add(InvoicingFault.of(InvoicingFault.Source.PRICING, error)));
      Set<SupplierAccount> withVolumes = addVolumes(month, lines, faults);
      Issuer.Issue issue =
          issuer.issue(
              new Issuer.Due(month, lines, withVolumes, faults),
              LedgerTables.lines(context.snapshot(), month));
      LedgerTables.add(context.transaction(), month, issue.lines());
      issued.addAll(issue.invoices());
      issue.problems().forEach(problems::add);
    }
  }

  private static ReadingsPass pricing(
      Scenario scenario, List<Cluster> clusters, List<YearMonth> months, DateRange asked) {
    return new ReadingsPass(
        "Pricing " + ChargingYear.of(months.get(0).atDay(1)),
        clusters,
        months.stream().map(DateRange::of).toList(),
        true,
        (cluster, month, readings, sink) -> {
          PricedMonth bill =
              Pricer.price(scenario, cluster, YearMonth.from(month.from()), readings);
          bill.lines().forEach(line -> sink.add(PRICED, line));
          bill.problems().stream()
              .filter(problem -> problem.isError() || month.equals(asked))
              .map(problem -> problem.during(InvoicingFault.days(problem, month)))
              .forEach(sink::problem);
        });
  }

  /** Adds a month's aggregated lines and their errors, and gives the accounts that have volumes. */
  private Set<SupplierAccount> addVolumes(
      YearMonth month, List<InvoiceLine> lines, List<InvoicingFault> faults) {
    Set<SupplierAccount> accounts = new HashSet<>();
    StoredVolumes.Work<PricedVolumes> work =
        PricedVolumes.work(
            reference.catalogue(), reference.settings().books(), month.equals(request.month()));
    for (PricedVolumes priced :
        context.volumes().map("Pricing volumes", DateRange.of(month), work)) {
      priced
          .bills()
          .forEach(
              (account, bill) -> {
                accounts.add(account);
                bill.lines().forEach(line -> lines.add(InvoiceLine.of(line)));
                for (Problem error : note(bill.problems())) {
                  faults.add(
                      new InvoicingFault(InvoicingFault.Source.VOLUMES, error, Set.of(account)));
                }
              });
      note(priced.doubts());
    }
    return accounts;
  }

  private static SupplierAccount account(Volume row) {
    return new SupplierAccount(row.distributor(), row.supplier());
  }

  /**
   * Reports the errors of every month in hand and the warnings of the one asked for, and gives the
   * errors.
   */
  private List<Problem> note(List<Problem> found) {
    List<Problem> bearing = found.stream().filter(this::bears).toList();
    bearing.forEach(problems::add);
    return bearing.stream().filter(Problem::isError).toList();
  }

  /** The same, for the problems met in loading one part. The errors come in order of load. */
  private List<Problem> noteLoads(InputKind kind) throws IOException {
    List<Load> loads = context.snapshot().currentLoads(kind);
    ListMultimap<String, Problem> errors = ArrayListMultimap.create();
    context
        .snapshot()
        .scanProblems(loads, (load, problem) -> errors.putAll(load, note(List.of(problem))));
    return loads.stream().flatMap(load -> errors.get(load.id()).stream()).toList();
  }

  private boolean bears(Problem problem) {
    DateRange asked = DateRange.of(request.month());
    DateRange days = InvoicingFault.days(problem, asked);
    return problem.isError()
        ? months.stream().map(DateRange::of).anyMatch(days::overlaps)
        : asked.overlaps(days);
  }
}
