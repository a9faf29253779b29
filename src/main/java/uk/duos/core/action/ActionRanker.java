package uk.duos.core.action;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.audit.Audit;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.audit.CapacityChoice;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.claim.Reason;
import uk.duos.core.problem.Problem;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;

/**
 * Takes what each report found, and gives one list. A risk is not advice, and a correction that
 * raises the charges brings nothing, so neither is in it.
 */
public final class ActionRanker {
  /** A sum that comes once ranks with a year's saving of the same size. */
  private static final Comparator<Action> ORDER =
      Comparator.comparing(
              Action::value, Comparator.nullsLast(Comparator.<BigDecimal>reverseOrder()))
          .thenComparing(
              Action::deadline, Comparator.nullsLast(Comparator.<LocalDate>naturalOrder()));

  /** How many of a query's invoices are named. */
  private static final int NAMED = 6;

  private static final class Query {
    final Set<String> mpans = new TreeSet<>();
    final List<DisputedInvoice> first = new ArrayList<>();
    int invoices;
    BigDecimal value = Decimals.NO_POUNDS;
    BigDecimal offset = Decimals.NO_POUNDS;

    void add(DisputedInvoice invoice) {
      mpans.addAll(invoice.mpans());
      if (invoices++ < NAMED) {
        first.add(invoice);
      }
      value = value.add(invoice.net());
      offset = offset.add(invoice.under());
    }

    Action action() {
      return new Action.QueryBills(
          first.get(0).supplier(), List.copyOf(mpans), first, invoices, value, offset);
    }
  }

  /** One for each supplier and site. Its invoices that differ at several sites make one more. */
  private final Map<List<String>, Query> queries = new LinkedHashMap<>();

  private final List<ValuedClaim> claims = new ArrayList<>();
  private final List<AuditFinding> findings = new ArrayList<>();
  private final Map<String, Set<String>> drafted = new HashMap<>();
  private final Set<String> exceeding = new HashSet<>();
  private final DataGaps gaps = new DataGaps();

  public void addInvoice(DisputedInvoice invoice) {
    if (invoice.net().signum() > 0) {
      String site = invoice.mpans().size() == 1 ? invoice.mpans().get(0) : "";
      queries
          .computeIfAbsent(List.of(invoice.supplier(), site), unused -> new Query())
          .add(invoice);
    }
  }

  /** Notes days between bills for which there is no invoice. */
  public void addUninvoiced(String mpan, DateRange days) {
    gaps.addUninvoiced(mpan, days);
  }

  public void addClaim(ValuedClaim claim) {
    claims.add(claim);
  }

  public void addAudit(Audit.Outcome audit, Iterable<CapacityChoice> capacities) {
    findings.addAll(audit.findings());
    audit
        .drafts()
        .forEach(
            row -> drafted.computeIfAbsent(row.claim(), unused -> new TreeSet<>()).add(row.mpan()));
    for (CapacityChoice choice : capacities) {
      if (choice.monthsExceededNow() > 0) {
        exceeding.add(choice.mpan());
      }
    }
  }

  public void addProblem(Problem problem) {
    gaps.add(problem);
  }

  /** The actions by value. Then come missing data, and the savings that are not counted. */
  public List<Action> rank(Supplier<Register> register) {
    List<AuditFinding> savings = withStatus(AuditFinding.Status.SAVING);
    SavingOverlaps overlaps =
        new SavingOverlaps(savings.isEmpty() ? List::of : together(register.get()), exceeding);
    List<Action> actions = new ArrayList<>();
    queries.values().forEach(query -> actions.add(query.action()));
    Map<String, List<ValuedClaim>> claimsAt = new HashMap<>();
    for (ValuedClaim claim : claims) {
      if (claim.refund().signum() > 0) {
        Action action = new Action.SendClaim(claim);
        actions.add(action);
        claim.corrections().forEach(row -> overlaps.correct(row.mpan(), row.reason(), action));
        Stream.concat(claim.mpans().stream(), claim.refunds().keySet().stream())
            .distinct()
            .forEach(
                mpan -> claimsAt.computeIfAbsent(mpan, unused -> new ArrayList<>()).add(claim));
      }
    }
    for (AuditFinding lead : withStatus(AuditFinding.Status.LEAD)) {
      Action action = unclaimed(lead, claimsAt);
      if (action != null) {
        actions.add(action);
        action.mpans().forEach(mpan -> overlaps.correct(mpan, reason(lead), action));
      }
    }
    actions.addAll(gaps.actions());
    actions.addAll(overlaps.count(savings));
    actions.sort(ORDER);
    return actions;
  }

  private List<AuditFinding> withStatus(AuditFinding.Status status) {
    return findings.stream().filter(finding -> finding.status() == status).toList();
  }

  /** What is left of a lead once the claims are made, if anything. */
  private @Nullable Action unclaimed(AuditFinding lead, Map<String, List<ValuedClaim>> claimsAt) {
    // With no draft, the lead is time-barred or the audit found its band to be right after all.
    if (lead.claim() == null || lead.raises()) {
      return null;
    }
    List<String> mpans =
        Stream.concat(Stream.of(lead.mpan()), drafted.getOrDefault(lead.claim(), Set.of()).stream())
            .distinct()
            .toList();
    DateRange days = new DateRange(lead.from(), lead.to());
    List<ValuedClaim> same =
        mpans.stream()
            .flatMap(mpan -> claimsAt.getOrDefault(mpan, List.of()).stream())
            .distinct()
            .filter(
                claim -> claim.corrections().stream().anyMatch(row -> row.days().overlaps(days)))
            .toList();
    BigDecimal left = lead.value();
    for (ValuedClaim claim : same) {
      BigDecimal claimed =
          mpans.stream()
              .map(mpan -> claim.refunds().getOrDefault(mpan, BigDecimal.ZERO))
              .reduce(BigDecimal.ZERO, BigDecimal::add);
      left = left.subtract(claimed.max(BigDecimal.ZERO));
    }
    List<ValuedClaim.Corrected> alike =
        same.stream()
            .flatMap(claim -> claim.corrections().stream())
            .filter(row -> row.reason() == reason(lead) && mpans.contains(row.mpan()))
            .toList();
    if (!alike.isEmpty() && left.signum() <= 0) {
      return null;
    }
    return new Action.CheckLead(
        lead,
        mpans,
        same.stream().map(ValuedClaim::name).toList(),
        left.signum() > 0 ? left : null);
  }

  private static Reason reason(AuditFinding lead) {
    return switch (lead.kind()) {
      case TWO_FIXED_CHARGES -> Reason.CONNECTION;
      case RESIDUAL_BAND -> Reason.RESIDUAL_BAND;
      default -> Reason.IMPORT_EXPORT;
    };
  }

  /** Gives an MPAN, and then the others that share its latest connection and LLFC. */
  private static Function<String, List<String>> together(Register register) {
    Map<List<String>, List<String>> byConnection = new HashMap<>();
    Map<String, List<String>> byMpan = new HashMap<>();
    for (String mpan : register.mpans()) {
      List<Site> rows = register.history(mpan);
      Site last = rows.get(rows.size() - 1);
      if (last.connection() != null) {
        List<String> members =
            byConnection.computeIfAbsent(
                List.of(last.connection(), last.llfc()), unused -> new ArrayList<>());
        members.add(mpan);
        byMpan.put(mpan, members);
      }
    }
    return mpan ->
        Stream.concat(Stream.of(mpan), byMpan.getOrDefault(mpan, List.of()).stream())
            .distinct()
            .toList();
  }
}
