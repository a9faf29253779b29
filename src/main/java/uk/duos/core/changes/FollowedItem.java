package uk.duos.core.changes;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.shape.Pounds;

/**
 * A row of {@code changes-items.csv}: a query, a claim or a finding, as two runs have it. Money
 * that the site would get back or save is positive.
 *
 * @param id the same in every run
 * @param mpan empty for a claim
 * @param month that of a query
 * @param subject a query's element, a claim's name or a finding's kind
 * @param before null if it was not open
 * @param after null if it is not open
 * @param recovered what the bills have given back, over every run
 */
public record FollowedItem(
    String id,
    Kind kind,
    String mpan,
    @Nullable YearMonth month,
    String subject,
    Status status,
    @Pounds @Nullable BigDecimal before,
    @Pounds @Nullable BigDecimal after,
    @Pounds BigDecimal recovered,
    @Nullable Note note) {

  public static final Comparator<FollowedItem> ORDER =
      Comparator.comparing(FollowedItem::kind).thenComparing(FollowedItem::id);

  /** A claim, which is credited once all of it has come back. */
  static FollowedItem ofClaim(
      String name,
      @Nullable BigDecimal before,
      @Nullable BigDecimal after,
      BigDecimal refund,
      @Nullable Note note) {
    boolean credited = refund.signum() > 0 && (after == null || refund.compareTo(after) >= 0);
    return new FollowedItem(
        "claim/" + name,
        Kind.CLAIM,
        "",
        null,
        name,
        Status.of(before, after, credited),
        before,
        after,
        Decimals.atLeast(2, refund.max(Decimals.NO_POUNDS)),
        note);
  }

  /** A claim's parts on two MPANs, which together recover no more than it is worth. */
  FollowedItem plus(FollowedItem other, BigDecimal worth) {
    return ofClaim(
        subject,
        sum(before, other.before),
        sum(after, other.after),
        recovered.add(other.recovered).min(worth),
        note == null ? other.note : note);
  }

  private static @Nullable BigDecimal sum(@Nullable BigDecimal one, @Nullable BigDecimal other) {
    return one == null ? other : one.add(Decimals.orZero(other));
  }

  /** After less before. */
  public BigDecimal movement() {
    return Decimals.orZero(after).subtract(Decimals.orZero(before));
  }

  /** What is followed. */
  public enum Kind {
    QUERY,
    CLAIM,
    LEAD,
    SAVING,
    RISK
  }

  /** What has become of it. */
  public enum Status {
    NEW,
    STILL_OPEN,
    CHANGED,
    CREDITED,
    GONE;

    static Status of(@Nullable BigDecimal before, @Nullable BigDecimal after, boolean credited) {
      if (credited) {
        return CREDITED;
      } else if (after == null) {
        return GONE;
      } else if (before == null) {
        return NEW;
      }
      return before.compareTo(after) == 0 ? STILL_OPEN : CHANGED;
    }
  }

  /** What else is known of why it moved or closed. */
  public enum Note {
    BILL_CHANGED,
    CALCULATION_CHANGED,
    NO_LONGER_COMPARED,
    CANNOT_BE_VERIFIED,
    COUNTED_UNDER_A_CLAIM,
    PRICED_ON_OTHER_DAYS,
    PAID_IN_ONE_SUM
  }
}
