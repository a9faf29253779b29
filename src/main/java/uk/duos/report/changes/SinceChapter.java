package uk.duos.report.changes;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.changes.FollowedItem;
import uk.duos.core.changes.MonthChanges;
import uk.duos.core.invoice.LedgerCause;
import uk.duos.report.Chapter;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;

/** The few sentences with which a run opens: what has changed since the last one. */
public final class SinceChapter {
  private SinceChapter() {}

  /**
   * The chapter.
   *
   * @param cause that of the largest revision, if it is a site's
   * @param differing the settings in which the runs differ
   * @param accruing the report's part month, which is not compared
   */
  public static Chapter of(
      long earlier,
      MonthChanges months,
      Optional<LedgerCause> cause,
      List<String> differing,
      ItemTotals items,
      Optional<YearMonth> accruing,
      Map<String, String> names) {
    List<String> sentences = new ArrayList<>(List.of(charges(months, accruing)));
    months.largest().stream()
        .findFirst()
        .map(row -> largest(row, cause, names))
        .ifPresent(sentences::add);
    if (!differing.isEmpty() && !months.revised().isEmpty()) {
      sentences.add(ChangesChapter.differing(differing));
    }
    for (FollowedItem.Kind kind : EnumSet.complementOf(EnumSet.of(FollowedItem.Kind.RISK))) {
      items(kind, items.groups().stream().filter(group -> group.kind() == kind).toList(), names)
          .ifPresent(sentences::add);
    }
    if (items.anyPricedOnOtherDays()) {
      sentences.add("The audit rests on other months than it did.");
    }
    boolean anyMoved = sentences.size() > 1 || !months.added().isEmpty();
    Chapter.Builder chapter =
        Chapter.titled("Since run " + earlier)
            .lead(String.join(" ", sentences) + (anyMoved ? " 'duos changes' has more." : ""));
    if (!months.largest().isEmpty()) {
      chapter.only(
          ReportTable.of("The largest revisions", months.largest())
              .text("Site", row -> site(row.mpan(), names))
              .date("Month", MonthChanges.Revision::month)
              .pounds("Before", MonthChanges.Revision::before)
              .pounds("After", MonthChanges.Revision::after)
              .pounds("Difference", MonthChanges.Revision::difference)
              .code("MPAN", MonthChanges.Revision::mpan),
          Chapter.View.HTML);
    }
    List<FollowedItem> moved = items.movedMost().stream().filter(SinceChapter::hasMoved).toList();
    if (!moved.isEmpty()) {
      chapter.only(
          FollowedItemsChapter.table(
              "The queries, claims and findings that moved most", moved, names),
          Chapter.View.HTML);
    }
    return chapter.build();
  }

  private static boolean hasMoved(FollowedItem item) {
    return item.status() != FollowedItem.Status.STILL_OPEN || item.recovered().signum() > 0;
  }

  private static String charges(MonthChanges months, Optional<YearMonth> accruing) {
    List<String> parts = new ArrayList<>();
    if (!months.added().isEmpty()) {
      parts.add(signed(months.added()) + " for " + named(months.added()) + " (new)");
    }
    if (!months.revised().isEmpty()) {
      parts.add(
          signed(months.revised())
              + " for "
              + named(months.revised())
              + " (revised"
              + (months.revisedMpans() == 0
                  ? ""
                  : " at " + Words.count(months.revisedMpans(), "MPAN"))
              + ")");
    }
    if (!months.dropped().isEmpty()) {
      parts.add(
          signed(months.dropped())
              + " for "
              + named(months.dropped())
              + (months.dropped().size() == 1
                      && accruing.filter(months.dropped()::containsKey).isPresent()
                  ? " (now a part month)"
                  : " (not in this run)"));
    }
    String subject = accruing.isPresent() ? "Charges for whole months" : "Charges";
    return parts.isEmpty()
        ? subject + " have not changed."
        : subject + ": " + String.join(", ", parts) + ".";
  }

  private static String site(String mpan, Map<String, String> names) {
    return mpan.isEmpty() ? "Volumes" : names.getOrDefault(mpan, mpan);
  }

  private static String largest(
      MonthChanges.Revision row, Optional<LedgerCause> cause, Map<String, String> names) {
    return site(row.mpan(), names)
        + " in "
        + Words.month(row.month())
        + " moved most, from "
        + Words.pounds(row.before())
        + " to "
        + Words.pounds(row.after())
        + cause.map(why -> " (" + Labels.of(why).replace('_', ' ') + ")").orElse("")
        + ".";
  }

  /** A sentence about one kind of item, if any has moved. */
  private static Optional<String> items(
      FollowedItem.Kind kind, List<ItemTotals.Group> groups, Map<String, String> names) {
    String counts =
        groups.stream()
            .filter(group -> group.status() != FollowedItem.Status.STILL_OPEN)
            .map(group -> Words.number(group.count()) + " " + Labels.of(group.status()))
            .collect(Collectors.joining(", "));
    BigDecimal recovered = sum(groups, ItemTotals.Group::recovered);
    if (counts.isEmpty() && recovered.signum() == 0) {
      return Optional.empty();
    }
    String name = kind == FollowedItem.Kind.QUERY ? "Queries" : Words.name(kind) + "s";
    if (kind == FollowedItem.Kind.QUERY || recovered.signum() > 0) {
      return Optional.of(
          Stream.of(counts, recovered.signum() > 0 ? Words.pounds(recovered) + " recovered" : "")
              .filter(words -> !words.isEmpty())
              .collect(Collectors.joining(", ", name + ": ", ".")));
    }
    FollowedItem most =
        groups.stream()
            .map(ItemTotals.Group::largest)
            .max(Comparator.comparing(item -> item.movement().abs()))
            .orElseThrow();
    return Optional.of(
        name
            + ": "
            + Words.wholePounds(sum(groups, ItemTotals.Group::before))
            + " to "
            + Words.wholePounds(sum(groups, ItemTotals.Group::after))
            + " ("
            + counts
            + (most.mpan().isEmpty() ? "" : "; most at " + site(most.mpan(), names))
            + ").");
  }

  private static BigDecimal sum(
      List<ItemTotals.Group> groups, Function<ItemTotals.Group, BigDecimal> pounds) {
    return groups.stream().map(pounds).reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }

  private static String signed(Map<YearMonth, BigDecimal> months) {
    BigDecimal sum = months.values().stream().reduce(Decimals.NO_POUNDS, BigDecimal::add);
    return (sum.signum() > 0 ? "+" : "") + Words.pounds(sum);
  }

  private static String named(NavigableMap<YearMonth, BigDecimal> months) {
    return months.size() == 1
        ? Words.month(months.firstKey())
        : Words.count(months.size(), "month");
  }
}
