package uk.duos.core.audit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.claim.Claim;
import uk.duos.core.claim.ClaimKnockOns;
import uk.duos.core.claim.Claims;
import uk.duos.core.problem.Problem;
import uk.duos.core.site.Register;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.transmission.KnockOn;

/** An audit from start to end: what to examine, and then what it all comes to. */
public final class Audit {
  private final AuditScope scope;
  private final Catalogue catalogue;
  private final List<DraftClaim> drafts;
  private final List<Cluster> clusters;
  private final Map<Cluster, List<Claim>> claims;

  /** Some clusters, each to be examined once in each of some windows. */
  public record Round(List<Cluster> clusters, List<DateRange> windows) {}

  /**
   * What an audit found.
   *
   * @param findings in {@link AuditFinding#ORDER}
   * @param drafts the rows of the draft claims, in the order of their findings
   */
  public record Outcome(
      List<AuditFinding> findings, List<DraftClaim> drafts, List<Problem> problems) {
    /** The findings about some MPANs, with their drafts. */
    public Outcome only(Predicate<String> mpans) {
      List<AuditFinding> own = findings.stream().filter(row -> mpans.test(row.mpan())).toList();
      Set<String> claims =
          own.stream().flatMap(row -> Stream.ofNullable(row.claim())).collect(Collectors.toSet());
      return new Outcome(
          own,
          drafts.stream().filter(row -> claims.contains(row.claim())).toList(),
          problems.stream().filter(one -> one.mpan() == null || mpans.test(one.mpan())).toList());
    }

    /** The drafts of the leads that would raise the charges, or else of the others. */
    public List<DraftClaim> draftsThatRaise(boolean raise) {
      Set<String> raising =
          findings.stream()
              .filter(AuditFinding::raises)
              .flatMap(finding -> Stream.ofNullable(finding.claim()))
              .collect(Collectors.toSet());
      return drafts.stream().filter(row -> raising.contains(row.claim()) == raise).toList();
    }
  }

  /** Looks through the register. */
  public Audit(AuditScope scope, Catalogue catalogue) {
    this.scope = scope;
    this.catalogue = catalogue;
    Register register = scope.scenario().register();
    drafts = RegisterLeads.find(scope, catalogue);
    Claims accepted = claims(scope, drafts);
    claims = drafts.isEmpty() ? Map.of() : accepted.byCluster(register, catalogue);
    clusters =
        Cluster.of(
            Stream.concat(register.sites().stream(), accepted.corrected().stream()).toList(),
            catalogue);
  }

  static Claims claims(AuditScope scope, List<DraftClaim> rows) {
    return Claims.of(
        rows.stream().map(DraftClaim::row).toList(),
        scope.scenario(),
        scope.bands(),
        scope.months().to());
  }

  public ClusterAuditor examiner() {
    return new ClusterAuditor(scope, claims);
  }

  /**
   * Every cluster in the months charged and then, if any lead reaches further back, the clusters
   * with leads in the months before. No reading is in both.
   */
  public List<Round> rounds() {
    DateRange months = scope.months();
    List<Round> rounds = new ArrayList<>(List.of(new Round(clusters, AuditScope.years(months))));
    drafts.stream()
        .map(row -> row.wrongSince().withDayOfMonth(1))
        .min(Comparator.naturalOrder())
        .filter(first -> first.isBefore(months.from()))
        .map(first -> AuditScope.years(new DateRange(first, months.from().minusDays(1))))
        .ifPresent(years -> rounds.add(new Round(List.copyOf(claims.keySet()), years)));
    return rounds;
  }

  /** Adds up each lead's months, and ranks the leads with the other findings. */
  public Outcome conclude(
      Iterable<AuditFinding> savings,
      Iterable<DraftClaim> fromReadings,
      Iterable<LeadMonth> months) {
    List<DraftClaim> all = new ArrayList<>(drafts);
    fromReadings.forEach(all::add);
    Map<String, Lead> leads = new TreeMap<>();
    all.stream()
        .sorted(DraftClaim.ORDER)
        .collect(Collectors.groupingBy(DraftClaim::claim))
        .forEach((claim, rows) -> leads.put(claim, new Lead(scope, rows)));
    months.forEach(month -> requireNonNull(leads.get(month.claim())).add(month));
    List<AuditFinding> findings = new ArrayList<>();
    savings.forEach(findings::add);
    List<Problem> problems = new ArrayList<>();
    Map<String, KnockOn> knockOns =
        ClaimKnockOns.of(
            all.size() == drafts.size()
                ? claims
                : claims(scope, all).byCluster(scope.scenario().register(), catalogue),
            scope.scenario(),
            scope.transmission());
    leads.forEach(
        (claim, lead) -> {
          lead.finding(knockOns.getOrDefault(claim, KnockOn.NONE).negate())
              .ifPresent(findings::add);
          lead.problem().ifPresent(problems::add);
        });
    findings.sort(AuditFinding.ORDER);
    return new Outcome(
        findings,
        findings.stream()
            .map(AuditFinding::claim)
            .filter(Objects::nonNull)
            .flatMap(claim -> requireNonNull(leads.get(claim)).draft().stream())
            .toList(),
        problems);
  }
}
