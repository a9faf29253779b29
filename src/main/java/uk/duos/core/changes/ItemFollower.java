package uk.duos.core.changes;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.claim.Adjustment;
import uk.duos.core.compare.BilledItem;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.ReconciliationStatus;

/**
 * Follows one MPAN's queries and claims through the runs, which it is given in order. Money counts
 * as recovered only when a bill has come down, or is a credit.
 */
public final class ItemFollower {
  private record Cell(String mpan, YearMonth month, BilledItem element) {}

  /** A charge as one reconciliation had it. */
  private record Checked(BigDecimal billed, BigDecimal excess, ReconciliationStatus status) {
    BigDecimal overcharge() {
      return excess.max(BigDecimal.ZERO);
    }

    boolean isVerified() {
      return status != ReconciliationStatus.UNVERIFIABLE;
    }
  }

  private static final class Query {
    @Nullable Checked before;
    @Nullable Checked now;

    /** The last state that a bill can be measured from. */
    @Nullable Checked last;

    BigDecimal recovered = Decimals.NO_POUNDS;
    BigDecimal recoveredBefore = Decimals.NO_POUNDS;

    /** What is still overcharged, as far as the charge's own bill shows. */
    BigDecimal owed() {
      return last == null ? Decimals.NO_POUNDS : last.overcharge();
    }

    /**
     * The bill and the overcharge must move together, so neither a rebill on lower readings nor a
     * new calculation is a credit. If both rise, a credit has been taken back.
     */
    void see(Checked seen) {
      now = seen;
      Checked was = last;
      if (!isBilled(seen.status()) || (was != null && was.isVerified() && !seen.isVerified())) {
        return;
      }
      last = seen;
      if (was != null) {
        recovered =
            recovered
                .add(
                    LumpSums.together(
                        was.billed().subtract(seen.billed()),
                        was.overcharge().subtract(seen.overcharge())))
                .max(Decimals.NO_POUNDS);
      }
    }
  }

  /** A charge that some claims adjust. */
  private static final class Claimed {
    final Map<String, BigDecimal> adjustments = new TreeMap<>();
    @Nullable BigDecimal firstBilled;
    BigDecimal moved = Decimals.NO_POUNDS;

    /** The claims whose adjustment the bill has moved by exactly: all of them, or else one. */
    Map<String, BigDecimal> settled() {
      if (moved.signum() == 0) {
        return Map.of();
      }
      BigDecimal all = adjustments.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
      return all.compareTo(moved) == 0
          ? adjustments
          : adjustments.entrySet().stream()
              .filter(claim -> claim.getValue().compareTo(moved) == 0)
              .limit(1)
              .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
  }

  private final Function<Reconciled, BigDecimal> excess;
  private final Map<Cell, Query> queries =
      new TreeMap<>(Comparator.comparing(Cell::month).thenComparing(Cell::element));
  private final Map<Cell, Claimed> claimed = new HashMap<>();
  private Map<String, BigDecimal> claims = Map.of();
  private Map<String, BigDecimal> claimsBefore = Map.of();
  private final LumpSums lumps = new LumpSums();
  private final Map<String, BigDecimal> worth;

  /**
   * Makes one.
   *
   * @param excess by how much a row can be said to be billed too high; zero if it is no query
   * @param worth the refund of each claim that has other MPANs too
   */
  public ItemFollower(Function<Reconciled, BigDecimal> excess, Map<String, BigDecimal> worth) {
    this.worth = worth;
    this.excess = excess;
  }

  /** Takes a run's claims. Give them before the same run's bills. */
  public void claims(Iterable<Adjustment> rows) {
    Map<String, BigDecimal> values = new HashMap<>();
    Map<Cell, Map<String, BigDecimal>> cells = new HashMap<>();
    for (Adjustment row : rows) {
      if (row.adjustment().signum() != 0) {
        values.putIfAbsent(row.claim(), Decimals.NO_POUNDS);
        if (row.isRecoverable()) {
          values.merge(row.claim(), row.adjustment().negate(), BigDecimal::add);
          cells
              .computeIfAbsent(
                  new Cell(row.mpan(), row.month(), BilledItem.of(row.element())),
                  unused -> new HashMap<>())
              .merge(row.claim(), row.adjustment(), BigDecimal::add);
        }
      }
    }
    cells.forEach(
        (cell, own) ->
            claimed.computeIfAbsent(cell, unused -> new Claimed()).adjustments.putAll(own));
    claims = values;
  }

  /** Takes a run's reconciliation. */
  public void bills(List<Reconciled> rows) {
    queries.values().forEach(query -> query.now = null);
    for (Reconciled row : rows) {
      Cell cell = new Cell(row.mpan(), row.month(), row.element());
      BigDecimal over = excess.apply(row);
      Query query =
          over.signum() == 0
              ? queries.get(cell)
              : queries.computeIfAbsent(cell, unused -> new Query());
      if (query != null) {
        query.see(new Checked(row.billed(), over, row.status()));
      }
      Claimed charge = claimed.get(cell);
      if (charge != null && isBilled(row.status())) {
        BigDecimal first = Objects.requireNonNullElse(charge.firstBilled, row.billed());
        charge.firstBilled = first;
        charge.moved = row.billed().subtract(first);
      }
    }
    if (!claimed.isEmpty() || !queries.isEmpty()) {
      lumps.see(
          rows.stream().filter(row -> row.status() != ReconciliationStatus.NO_INVOICE).toList(),
          excess);
    }
  }

  /** Makes what it has been given so far the earlier side of the comparison. */
  public void markEarlier() {
    for (Query query : queries.values()) {
      query.before = query.now;
      query.recoveredBefore = query.recovered;
    }
    claimsBefore = claims;
  }

  /** All that is open on either side, or has ever been credited, by kind and id. */
  public List<FollowedItem> items() {
    Map<String, BigDecimal> refunds = new HashMap<>();
    for (Claimed charge : claimed.values()) {
      charge.settled().forEach((name, sum) -> refunds.merge(name, sum.negate(), BigDecimal::add));
    }
    Shares shares = new Shares(refunds);
    List<FollowedItem> items = new ArrayList<>();
    queries.forEach(
        (cell, query) -> {
          if (!shares.isRefund(cell, query)) {
            items.add(ofQuery(cell, query, shares));
          }
        });
    Stream.of(claimsBefore, claims, refunds, shares.ofClaims)
        .flatMap(each -> each.keySet().stream())
        .distinct()
        .forEach(
            name ->
                items.add(
                    FollowedItem.ofClaim(
                        name,
                        claimsBefore.get(name),
                        claims.get(name),
                        Decimals.orZero(refunds.get(name))
                            .add(Decimals.orZero(shares.ofClaims.get(name))),
                        shares.ofClaims.containsKey(name)
                            ? FollowedItem.Note.PAID_IN_ONE_SUM
                            : null)));
    return items.stream()
        .filter(item -> item.before() != null || item.status() != FollowedItem.Status.GONE)
        .sorted(FollowedItem.ORDER)
        .toList();
  }

  /**
   * Shares out the refunds that no one charge accounts for. A sum that is exactly a claim's is that
   * claim's. Any other goes to its own month's queries, then to the oldest, and then to the claims.
   */
  private final class Shares {
    final Map<Cell, BigDecimal> ofQueries = new HashMap<>();
    final Map<String, BigDecimal> ofClaims = new HashMap<>();
    private final Map<String, BigDecimal> unpaid = new TreeMap<>();
    private final Map<YearMonth, LumpSums.Refund> refunds = lumps.refunds();
    private boolean exact;

    Shares(Map<String, BigDecimal> settled) {
      claimed.forEach(
          (cell, charge) ->
              charge.adjustments.forEach(
                  (name, sum) -> unpaid.merge(name, sum.negate(), BigDecimal::add)));
      unpaid.replaceAll((name, sum) -> sum.subtract(Decimals.orZero(settled.get(name))));
      unpaid.values().removeIf(sum -> sum.signum() <= 0);
      refunds.replaceAll((month, refund) -> refund.less(counted(month)));
      BigDecimal sure = sum(refunds.values().stream().map(LumpSums.Refund::sure));
      BigDecimal possible = sum(refunds.values().stream().map(LumpSums.Refund::possible));
      if (possible.signum() == 0 || settlesAClaim(sure) || settlesAClaim(possible)) {
        return;
      }
      exact =
          possible.compareTo(sum(queries.values().stream().map(Query::owed))) == 0
              && refunds.entrySet().stream()
                  .noneMatch(
                      month -> month.getValue().possible().signum() > 0 && isOwed(month.getKey()));
      BigDecimal left = BigDecimal.ZERO;
      for (Map.Entry<YearMonth, LumpSums.Refund> month : refunds.entrySet()) {
        left =
            left.add(
                pay(paid(month.getValue()), (cell, query) -> cell.month().equals(month.getKey())));
      }
      left = pay(left, (cell, query) -> query.now != null);
      for (Map.Entry<String, BigDecimal> claim : unpaid.entrySet()) {
        if (left.signum() > 0) {
          ofClaims.put(claim.getKey(), left.min(claim.getValue()));
          left = left.subtract(claim.getValue());
        }
      }
    }

    private BigDecimal paid(LumpSums.Refund refund) {
      return exact ? refund.possible() : refund.sure();
    }

    private boolean isOwed(YearMonth month) {
      return queries.entrySet().stream()
          .anyMatch(
              query ->
                  query.getKey().month().equals(month) && query.getValue().owed().signum() > 0);
    }

    /** What a month's own charges have been seen to recover. */
    private BigDecimal counted(YearMonth month) {
      return sum(
          Stream.concat(queries.keySet().stream(), claimed.keySet().stream())
              .distinct()
              .filter(cell -> cell.month().equals(month))
              .map(
                  cell -> {
                    Claimed charge = claimed.get(cell);
                    Query query = queries.get(cell);
                    return charge != null && !charge.settled().isEmpty()
                        ? charge.moved.negate()
                        : query == null ? BigDecimal.ZERO : query.recovered;
                  }));
    }

    private boolean settlesAClaim(BigDecimal refund) {
      for (Map.Entry<String, BigDecimal> claim : unpaid.entrySet()) {
        if (refund.compareTo(claim.getValue()) == 0
            || refund.compareTo(worth.getOrDefault(claim.getKey(), claim.getValue())) == 0) {
          ofClaims.put(claim.getKey(), refund);
          exact = refund.compareTo(sum(refunds.values().stream().map(LumpSums.Refund::sure))) != 0;
          return true;
        }
      }
      return false;
    }

    /** Pays some queries, the oldest first, and gives what is left. */
    private BigDecimal pay(BigDecimal refund, BiPredicate<Cell, Query> wanted) {
      BigDecimal left = refund;
      for (Map.Entry<Cell, Query> query : queries.entrySet()) {
        Cell cell = query.getKey();
        BigDecimal share =
            left.min(query.getValue().owed().subtract(Decimals.orZero(ofQueries.get(cell))));
        if (share.signum() > 0 && wanted.test(cell, query.getValue())) {
          ofQueries.merge(cell, share, BigDecimal::add);
          left = left.subtract(share);
        }
      }
      return left;
    }

    /** Whether a charge seems underbilled only because a refund was set against it. */
    boolean isRefund(Cell cell, Query query) {
      LumpSums.Refund refund = refunds.get(cell.month());
      BigDecimal under = open(query.now);
      return under != null
          && under.signum() < 0
          && refund != null
          && paid(refund).compareTo(under.negate()) >= 0
          && !(ofQueries.isEmpty() && ofClaims.isEmpty());
    }

    /** Whether a claim that was paid in one sum covers a charge. */
    boolean paysClaimOn(Claimed charge) {
      return charge.adjustments.keySet().stream()
          .anyMatch(
              name ->
                  Decimals.orZero(ofClaims.get(name)).signum() > 0
                      && Decimals.orZero(ofClaims.get(name))
                              .compareTo(Decimals.orZero(unpaid.get(name)))
                          >= 0);
    }
  }

  private static BigDecimal sum(Stream<BigDecimal> pounds) {
    return pounds.reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }

  private FollowedItem ofQuery(Cell cell, Query query, Shares shares) {
    Claimed charge = claimed.get(cell);
    BigDecimal lump = Decimals.orZero(shares.ofQueries.get(cell));
    boolean claimPaid =
        charge != null
            && shares.paysClaimOn(charge)
            && query.owed().signum() > 0
            && query.owed().compareTo(sum(charge.adjustments.values().stream()).negate()) <= 0;
    boolean underClaim =
        claimPaid
            || (query.recovered.signum() > 0 && charge != null && !charge.settled().isEmpty());
    BigDecimal before = open(query.before);
    BigDecimal after = open(query.now);
    if (after != null && (claimPaid || lump.signum() > 0)) {
      after = claimPaid || lump.compareTo(after) >= 0 ? null : after.subtract(lump);
    }
    BigDecimal recovered = query.recovered.add(lump);
    String element = Labels.of(cell.element());
    return new FollowedItem(
        "query/" + cell.mpan() + "/" + cell.month() + "/" + element,
        FollowedItem.Kind.QUERY,
        cell.mpan(),
        cell.month(),
        element,
        FollowedItem.Status.of(
            before,
            after,
            after == null
                && (claimPaid
                    || recovered.compareTo(before == null ? BigDecimal.ZERO : query.recoveredBefore)
                        > 0)),
        before,
        after,
        underClaim ? Decimals.NO_POUNDS : recovered,
        underClaim
            ? FollowedItem.Note.COUNTED_UNDER_A_CLAIM
            : lump.signum() > 0
                ? FollowedItem.Note.PAID_IN_ONE_SUM
                : note(query.before, query.now));
  }

  private static FollowedItem.@Nullable Note note(@Nullable Checked before, @Nullable Checked now) {
    if (now == null) {
      return FollowedItem.Note.NO_LONGER_COMPARED;
    } else if (before == null || before.excess().compareTo(now.excess()) == 0) {
      return null;
    } else if (before.billed().compareTo(now.billed()) != 0) {
      return FollowedItem.Note.BILL_CHANGED;
    }
    return now.status() == ReconciliationStatus.UNVERIFIABLE
        ? FollowedItem.Note.CANNOT_BE_VERIFIED
        : FollowedItem.Note.CALCULATION_CHANGED;
  }

  private static @Nullable BigDecimal open(@Nullable Checked charge) {
    return charge == null || charge.excess().signum() == 0 ? null : charge.excess();
  }

  /** A bill that has been taken away is no credit. */
  private static boolean isBilled(ReconciliationStatus status) {
    return status != ReconciliationStatus.NO_INVOICE && status != ReconciliationStatus.NOT_BILLED;
  }
}
