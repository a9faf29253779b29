package uk.duos.report.charges;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import uk.duos.core.Decimals;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.line.Quality;
import uk.duos.core.shape.Sums;

/** The sums of some charge lines: by month, supplier, quality and MPAN. */
public final class ChargeTotals implements Sums<ChargeTotals> {
  private static final long serialVersionUID = 1;

  /** Of the lines that end last, the first names a site's supplier and tariff. */
  private static final Comparator<ChargeLine> LATEST_FIRST =
      (a, b) -> a.to().equals(b.to()) ? ChargeLine.ORDER.compare(a, b) : b.to().compareTo(a.to());

  final NavigableMap<YearMonth, ElementAmounts> byMonth = new TreeMap<>();
  final Map<String, ElementAmounts> bySupplier = new TreeMap<>();
  final Map<Quality, BigDecimal> byQuality = new EnumMap<>(Quality.class);
  BigDecimal credits = Decimals.NO_POUNDS;
  long lines;
  private final Map<String, ElementAmounts> byMpan = new HashMap<>();
  private final Map<String, ChargeLine> latest = new HashMap<>();

  public void add(ChargeLine line) {
    add(line.month(), line.supplier(), line.element(), line.amount());
    byQuality.merge(line.quality(), line.amount().abs(), BigDecimal::add);
    at(byMpan, line.mpan()).add(line.element(), line.amount());
    noteLatest(line);
    lines++;
  }

  /** Adds a charge that belongs to no site. */
  void add(YearMonth month, String supplier, Element element, BigDecimal amount) {
    at(byMonth, month).add(element, amount);
    at(bySupplier, supplier).add(element, amount);
    if (amount.signum() < 0) {
      credits = credits.add(amount);
    }
  }

  @Override
  public void addAll(ChargeTotals other) {
    other.byMonth.forEach((month, amounts) -> at(byMonth, month).addAll(amounts));
    other.bySupplier.forEach((supplier, amounts) -> at(bySupplier, supplier).addAll(amounts));
    other.byMpan.forEach((mpan, amounts) -> at(byMpan, mpan).addAll(amounts));
    other.byQuality.forEach((quality, pounds) -> byQuality.merge(quality, pounds, BigDecimal::add));
    other.latest.values().forEach(this::noteLatest);
    credits = credits.add(other.credits);
    lines += other.lines;
  }

  public BigDecimal total() {
    return ElementAmounts.sum(byMonth.values()).total();
  }

  /** The sites, the largest first. */
  List<SiteCharges> sites(Map<String, String> names) {
    return latest.values().stream()
        .map(last -> SiteCharges.of(last, at(byMpan, last.mpan()), names))
        .sorted(SiteCharges.LARGEST_FIRST)
        .toList();
  }

  private void noteLatest(ChargeLine line) {
    latest.merge(line.mpan(), line, BinaryOperator.minBy(LATEST_FIRST));
  }

  private static <K> ElementAmounts at(Map<K, ElementAmounts> amounts, K key) {
    return amounts.computeIfAbsent(key, unused -> new ElementAmounts());
  }
}
