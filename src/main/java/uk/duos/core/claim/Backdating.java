package uk.duos.core.claim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.Batches;
import uk.duos.core.charge.Cluster;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.transmission.KnockOn;

/**
 * A list of claims, valued. The rows come by claim and MPAN, and may be streamed from storage.
 *
 * @param claims those that could be valued, in the order in which they apply
 * @param parts as {@link Claims#byCluster} gives them
 * @param problems those of reading the list too
 * @param estimates what estimating the missing days adds, or would add
 * @param estimating whether the rows hold those estimates
 * @param knockOns as {@link ClaimKnockOns} gives them
 */
public record Backdating(
    List<Claim> claims,
    Map<Cluster, List<Claim>> parts,
    Iterable<Adjustment> adjustments,
    Iterable<ClaimLine> lines,
    List<Problem> problems,
    ClaimEstimates estimates,
    boolean estimating,
    Map<String, KnockOn> knockOns) {

  /** Hands over the value of each claim, in order of name. Only one is held at a time. */
  public void forEachValue(Consumer<ClaimValue> taker) {
    Map<String, Long> counts = new HashMap<>();
    List<Problem> unnamed = new ArrayList<>();
    for (Problem problem : problems) {
      Optional<String> claim = ClaimCode.claimOf(problem);
      if (claim.isPresent()) {
        counts.merge(claim.get(), 1L, Long::sum);
      } else if (problem.isError()) {
        // A row whose claim cannot be told may have been any claim's.
        unnamed.add(problem);
      }
    }
    Map<String, List<Claim>> byMpan = new HashMap<>();
    parts.forEach((cluster, own) -> cluster.mpans().forEach(mpan -> byMpan.put(mpan, own)));

    Iterator<Adjustment> rows = adjustments.iterator();
    Adjustment next = rows.hasNext() ? rows.next() : null;
    for (List<Claim> batch :
        Batches.of(
            claims.stream().sorted(Comparator.comparing(Claim::name)).toList(),
            claim -> counts.getOrDefault(ClaimCode.quoted(claim.name()), 0L),
            Problems.mostHeld())) {
      Map<String, List<Problem>> named = problemsOf(batch);
      for (Claim claim : batch) {
        List<Problem> own = named.getOrDefault(ClaimCode.quoted(claim.name()), List.of());
        ClaimValue value =
            new ClaimValue(
                claim,
                Stream.concat(unnamed.stream(), own.stream()).toList(),
                mpan -> byMpan.getOrDefault(mpan, List.of()),
                estimates.of(claim.name()),
                estimating);
        while (next != null && next.claim().equals(claim.name())) {
          value.add(next);
          next = rows.hasNext() ? rows.next() : null;
        }
        taker.accept(value);
      }
    }
  }

  /** The problems of some claims, by their quoted names. */
  private Map<String, List<Problem>> problemsOf(List<Claim> some) {
    Map<String, List<Problem>> named = new HashMap<>();
    some.forEach(claim -> named.put(ClaimCode.quoted(claim.name()), new ArrayList<>()));
    for (Problem problem : problems) {
      ClaimCode.claimOf(problem).map(named::get).ifPresent(own -> own.add(problem));
    }
    return named;
  }

  /** What a claim does to the transmission residual. */
  public KnockOn knockOn(Claim claim) {
    return knockOns.getOrDefault(claim.name(), KnockOn.NONE);
  }

  /** The names of the claims of which no row could be valued. */
  public List<String> refused() {
    Set<String> valued =
        claims.stream().map(claim -> ClaimCode.quoted(claim.name())).collect(Collectors.toSet());
    return problems.stream()
        .filter(Problem::isError)
        .flatMap(problem -> ClaimCode.claimOf(problem).stream())
        .filter(name -> !valued.contains(name))
        .distinct()
        .sorted()
        .toList();
  }
}
