package uk.duos.core.changes;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.calendar.DateRange;

/** Sets one audit's leads, savings and risks against another's, by kind and MPAN. */
public final class FindingChanges {
  private record Found(AuditFinding.Kind kind, String mpan) {}

  private record Worth(BigDecimal value, DateRange days) {}

  private FindingChanges() {}

  public static List<FollowedItem> between(
      Iterable<AuditFinding> earlier, Iterable<AuditFinding> later) {
    Map<Found, Worth> before = sums(earlier);
    Map<Found, Worth> after = sums(later);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .map(found -> item(found, before.get(found), after.get(found)))
        .sorted(FollowedItem.ORDER)
        .toList();
  }

  private static Map<Found, Worth> sums(Iterable<AuditFinding> rows) {
    Map<Found, Worth> found = new HashMap<>();
    for (AuditFinding row : rows) {
      found.merge(
          new Found(row.kind(), row.mpan()),
          new Worth(row.value(), new DateRange(row.from(), row.to())),
          (one, other) -> new Worth(one.value().add(other.value()), one.days().span(other.days())));
    }
    return found;
  }

  private static FollowedItem item(Found found, @Nullable Worth was, @Nullable Worth now) {
    BigDecimal before = was == null ? null : was.value();
    BigDecimal after = now == null ? null : now.value();
    FollowedItem.Kind kind =
        switch (found.kind().status()) {
          case LEAD -> FollowedItem.Kind.LEAD;
          case SAVING -> FollowedItem.Kind.SAVING;
          case RISK -> FollowedItem.Kind.RISK;
        };
    return new FollowedItem(
        Labels.of(kind) + "/" + found.mpan() + "/" + Labels.of(found.kind()),
        kind,
        found.mpan(),
        null,
        Labels.of(found.kind()),
        FollowedItem.Status.of(before, after, false),
        before,
        after,
        Decimals.NO_POUNDS,
        was != null && now != null && !was.days().equals(now.days())
            ? FollowedItem.Note.PRICED_ON_OTHER_DAYS
            : null);
  }
}
