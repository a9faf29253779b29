package uk.duos.core.compare;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.Decimals;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Working;
import uk.duos.core.meter.Mpans;
import uk.duos.core.problem.Problem;
import uk.duos.core.tariff.TariffKind;

/** Everything billed to one MPAN, netted, and checked month by month. */
final class Statement {
  /** Billing systems have one column for the first unit rate, whatever the tariff calls it. */
  private static final Map<Item, List<Item>> STANDS_FOR =
      Map.of(
          Item.RED,
          List.of(Item.BLACK, Item.SUPER_RED, Item.UNIT),
          Item.AMBER,
          List.of(Item.YELLOW));

  private final Prices prices;
  private final BigDecimal tolerance;
  private final DateRange wanted;
  private final List<BilledLine> all;
  private final List<BilledLine> live;
  private final DateRange billedDays;
  private final Set<YearMonth> totalMonths;
  private final Map<Item, List<Netting.Period>> periods = new EnumMap<>(Item.class);
  private final Map<YearMonth, Map<Item, List<Finding.Share>>> shares = new HashMap<>();

  /** The spans that invoices cover. One that was credited counts only if nothing replaced it. */
  private final List<DateRange> invoiced;

  Statement(Prices prices, List<BilledLine> lines, BigDecimal tolerance, DateRange wanted) {
    this.prices = prices;
    this.tolerance = tolerance;
    this.wanted = wanted;
    all = lines.stream().map(line -> line.as(itemOf(prices, line, lines))).toList();
    live = Netting.live(all);
    billedDays = all.stream().map(BilledLine::span).reduce(DateRange::span).orElseThrow();
    totalMonths = Netting.totalMonths(live);
    Set<DateRange> liveSpans = live.stream().map(BilledLine::span).collect(Collectors.toSet());
    invoiced =
        all.stream()
            .map(BilledLine::span)
            .distinct()
            .filter(
                span -> liveSpans.contains(span) || liveSpans.stream().noneMatch(span::overlaps))
            .toList();
  }

  private static Item itemOf(Prices prices, BilledLine line, List<BilledLine> lines) {
    if (line.element() == Item.UNIT && isBanded(prices.due(Item.TOTAL, line.span()))) {
      // One sum for the units of every band can only be checked as part of a total.
      return Item.TOTAL;
    }
    List<Item> others = STANDS_FOR.getOrDefault(line.element(), List.of());
    if (others.isEmpty() || !prices.due(line.element(), line.span()).isEmpty()) {
      return line.element();
    }
    return others.stream()
        .filter(item -> !prices.due(item, line.span()).isEmpty())
        .filter(
            item ->
                lines.stream()
                    .noneMatch(
                        other -> other.element() == item && other.span().overlaps(line.span())))
        .findFirst()
        .orElse(line.element());
  }

  private static boolean isBanded(List<Working> due) {
    return due.stream()
        .anyMatch(working -> working.terms().tariff().kind().units() == TariffKind.Units.BANDED);
  }

  void check(Consumer<Reconciled> rows, Consumer<Problem> problems) {
    live.stream()
        .collect(
            Collectors.groupingBy(
                line ->
                    totalMonths.contains(YearMonth.from(line.from()))
                        ? Item.TOTAL
                        : line.element()))
        .forEach(
            (item, lines) ->
                periods.put(item, Netting.periods(item, lines, day -> startsLine(item, day))));
    periods.values().stream()
        .flatMap(List::stream)
        .filter(period -> period.days().overlaps(wanted))
        .forEach(this::compare);
    Rows writer = new Rows(prices, tolerance);
    for (YearMonth month : billedDays.intersect(wanted).map(DateRange::months).orElse(List.of())) {
      DateRange days = DateRange.of(month);
      if (all.stream().noneMatch(line -> line.span().overlaps(days))) {
        writer.uninvoiced(month).forEach(rows);
        continue;
      }
      List<BilledLine> lines = all.stream().filter(line -> line.span().overlaps(days)).toList();
      List<Item> items =
          totalMonths.contains(month) ? List.of(Item.TOTAL) : elementsOf(month, lines);
      items.forEach(item -> compareOmitted(item, month, lines));
      sharesOf(month).forEach((item, own) -> rows.accept(writer.billed(item, month, own, lines)));
      gap(items, month).ifPresent(problems);
      prices.month(month).problems().forEach(problems);
      if (prices.isUnknown(month)) {
        problems.accept(unregistered(month));
      }
    }
  }

  private boolean startsLine(Item item, LocalDate day) {
    return prices.due(item, DateRange.of(YearMonth.from(day))).stream()
        .anyMatch(working -> working.line().from().equals(day));
  }

  private void compare(Netting.Period period) {
    for (Finding.Share share : Finding.of(prices, period, live, tolerance).shares()) {
      sharesOf(share.month())
          .computeIfAbsent(period.item(), unused -> new ArrayList<>())
          .add(share);
    }
  }

  private Map<Item, List<Finding.Share>> sharesOf(YearMonth month) {
    return shares.computeIfAbsent(month, unused -> new EnumMap<>(Item.class));
  }

  /** The elements that a month's calculation or its bills have. */
  private List<Item> elementsOf(YearMonth month, List<BilledLine> lines) {
    return Stream.concat(
            prices.due(Item.TOTAL, DateRange.of(month)).stream()
                .map(working -> Item.of(working.line().element())),
            lines.stream().map(BilledLine::element).filter(item -> item != Item.TOTAL))
        .distinct()
        .toList();
  }

  /** Compares nothing with what is due, on the days of invoices that have no line for an item. */
  private void compareOmitted(Item item, YearMonth month, List<BilledLine> lines) {
    List<Netting.Period> own = periods.getOrDefault(item, List.of());
    List<DateRange> without =
        invoiced.stream()
            .filter(DateRange.of(month)::overlaps)
            .filter(span -> own.stream().noneMatch(period -> period.days().overlaps(span)))
            .toList();
    if (without.isEmpty()) {
      return;
    }
    for (DateRange days :
        Netting.runs(month, day -> without.stream().anyMatch(span -> span.contains(day)))) {
      boolean credited =
          lines.stream().anyMatch(line -> line.element() == item && line.span().overlaps(days));
      if (credited || Prices.quantity(prices.due(item, days)).signum() != 0) {
        compare(new Netting.Period(item, days, List.of()));
      }
    }
  }

  /** A warning about charges on days that lie between bills, in a month that has one. */
  private Optional<Problem> gap(List<Item> items, YearMonth month) {
    DateRange inside = DateRange.of(month).intersect(billedDays).orElseThrow();
    BigDecimal pounds = Decimals.NO_POUNDS;
    DateRange span = null;
    for (Item item : items) {
      List<DateRange> compared =
          sharesOf(month).getOrDefault(item, List.of()).stream().map(Finding.Share::days).toList();
      if (compared.contains(inside)) {
        continue;
      }
      for (DateRange days :
          Netting.runs(
              month,
              day ->
                  inside.contains(day) && compared.stream().noneMatch(own -> own.contains(day)))) {
        BigDecimal due = Prices.amount(prices.due(item, days));
        if (due.signum() != 0) {
          pounds = pounds.add(due);
          span = span == null ? days : span.span(days);
        }
      }
    }
    return span == null || pounds.abs().compareTo(tolerance) <= 0
        ? Optional.empty()
        : Optional.of(
            BillCode.BILL_GAP
                .warning(
                    "No billed line covers some of these days, on which "
                        + Phrases.pounds(pounds)
                        + " is due. That is in none of the reconciliation's totals. Add the missing invoice, or check the dates of the others.")
                .about(prices.mpan())
                .during(span));
  }

  private Problem unregistered(YearMonth month) {
    BilledLine first = Collections.min(all, Comparator.comparing(BilledLine::from));
    String mpan = prices.mpan();
    String cure =
        Mpans.failsCheckDigit(mpan)
            ? "The MPAN fails its check digit: correct it on the bill, or add it to the register."
            : "Add a row for it to the register, or check the bill's MPAN and dates.";
    return BillCode.BILL_NOT_REGISTERED
        .error(
            "The register does not have "
                + mpan
                + " in these months, so its bills cannot be checked and are unverifiable. "
                + cure)
        .at(first.source(), first.line())
        .about(mpan)
        .during(DateRange.of(month));
  }
}
