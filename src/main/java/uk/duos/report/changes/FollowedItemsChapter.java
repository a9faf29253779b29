package uk.duos.report.changes;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import uk.duos.core.Labels;
import uk.duos.core.changes.FollowedItem;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;

/** What has become of the queries, claims and findings. */
public final class FollowedItemsChapter {
  public static final String FILE = "changes-items.csv";

  private FollowedItemsChapter() {}

  /**
   * The chapter.
   *
   * @param basis which runs each kind of item comes from
   */
  public static Chapter of(ItemTotals items, Block basis, Map<String, String> names) {
    Chapter.Builder chapter = Chapter.titled("Queries, claims and leads");
    if (items.count() == 0) {
      return chapter
          .lead("Neither run has a query, a claim, a lead or a saving.")
          .add(basis)
          .build();
    }
    Map<FollowedItem.Status, Long> counts = new EnumMap<>(FollowedItem.Status.class);
    items.groups().forEach(group -> counts.merge(group.status(), group.count(), Long::sum));
    return chapter
        .lead(
            counts.entrySet().stream()
                .map(
                    count ->
                        Words.number(count.getValue())
                            + " "
                            + Labels.of(count.getKey()).replace('_', ' '))
                .collect(
                    Collectors.joining(
                        ", ", "Of " + Words.count(items.count(), "item") + ": ", ".")))
        .figure(
            Figure.pounds("Recovered so far", items.recovered())
                .noted("by bills that came down, over every run")
                .good())
        .summary(
            ReportTable.of("By kind", items.groups())
                .text("Kind", ItemTotals.Group::kind)
                .text("Status", ItemTotals.Group::status)
                .number("Items", ItemTotals.Group::count)
                .pounds("Value before", ItemTotals.Group::before)
                .pounds("Value now", ItemTotals.Group::after)
                .pounds("Recovered", ItemTotals.Group::recovered)
                .noted(
                    "Money to get back or save is positive, and an underbilled charge is negative."))
        .add(
            table("Items", items.movedMost(), names)
                .noted(
                    "Those that moved most come first. At most "
                        + ItemTotals.SHOWN
                        + " are shown."))
        .add(basis)
        .add(Block.links("Every item").and(FILE, "Each query, claim and finding, with its id"))
        .build();
  }

  static ReportTable<FollowedItem> table(
      String title, List<FollowedItem> items, Map<String, String> names) {
    return ReportTable.of(title, items)
        .text(
            "Site",
            item ->
                item.mpan().isEmpty()
                    ? item.subject()
                    : names.getOrDefault(item.mpan(), item.mpan()))
        .text("Kind", FollowedItem::kind)
        .date("Month", FollowedItem::month)
        .text(
            "Subject",
            item ->
                item.kind() == FollowedItem.Kind.CLAIM
                    ? ""
                    : Words.heading(item.subject().replace('-', '_')))
        .text("Status", FollowedItem::status)
        .pounds("Value before", FollowedItem::before)
        .pounds("Value now", FollowedItem::after)
        .pounds("Recovered", FollowedItem::recovered)
        .text("Note", FollowedItem::note)
        .code("MPAN", FollowedItem::mpan);
  }
}
