package uk.duos.report.changes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import uk.duos.core.Decimals;
import uk.duos.core.changes.FollowedItem;

/** The sums of some items by kind and status, and the few that moved most. */
public final class ItemTotals {
  static final int SHOWN = 50;

  private static final Comparator<FollowedItem> MOVED_MOST =
      Comparator.comparing((FollowedItem item) -> item.movement().abs())
          .thenComparing(item -> Decimals.orZero(item.after()).abs())
          .reversed()
          .thenComparing(FollowedItem.ORDER);

  /** Some items of one kind and status. */
  record Group(
      FollowedItem.Kind kind,
      FollowedItem.Status status,
      long count,
      BigDecimal before,
      BigDecimal after,
      BigDecimal recovered,
      FollowedItem largest) {
    Group plus(Group other) {
      return new Group(
          kind,
          status,
          count + other.count,
          before.add(other.before),
          after.add(other.after),
          recovered.add(other.recovered),
          MOVED_MOST.compare(largest, other.largest) <= 0 ? largest : other.largest);
    }
  }

  private record Key(FollowedItem.Kind kind, FollowedItem.Status status) {}

  private final Map<Key, Group> groups =
      new TreeMap<>(Comparator.comparing(Key::kind).thenComparing(Key::status));
  private final List<FollowedItem> moved = new ArrayList<>();

  private boolean otherDays;

  public void add(FollowedItem item) {
    otherDays |=
        item.note() == FollowedItem.Note.PRICED_ON_OTHER_DAYS && item.movement().signum() != 0;
    groups.merge(
        new Key(item.kind(), item.status()),
        new Group(
            item.kind(),
            item.status(),
            1,
            Decimals.orZero(item.before()),
            Decimals.orZero(item.after()),
            item.recovered(),
            item),
        Group::plus);
    moved.add(item);
    if (moved.size() > 2 * SHOWN) {
      movedMost();
    }
  }

  /** Whether a finding that has moved rests on other days than it did. */
  boolean anyPricedOnOtherDays() {
    return otherDays;
  }

  List<Group> groups() {
    return List.copyOf(groups.values());
  }

  List<FollowedItem> movedMost() {
    moved.sort(MOVED_MOST);
    moved.subList(Math.min(SHOWN, moved.size()), moved.size()).clear();
    return moved;
  }

  public long count() {
    return groups.values().stream().mapToLong(Group::count).sum();
  }

  public BigDecimal recovered() {
    return groups.values().stream()
        .map(Group::recovered)
        .reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }
}
