package uk.duos.report.charges;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import uk.duos.core.Decimals;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.line.Quality;
import uk.duos.core.shape.Sums;

/** The sums of some charge lines: by month, supplier, quality and MPAN. */
public final class ChargeTotals implements Sums<ChargeTotals> {
  private static final long serialVersionUID = 1;

  final NavigableMap<YearMonth, ElementAmounts> byMonth = new TreeMap<>();
  final Map<String, ElementAmounts> bySupplier = new TreeMap<>();
  final Map<Quality, BigDecimal> byQuality = new EnumMap<>(Quality.class);
  BigDecimal credits = Decimals.NO_POUNDS;
  long lines;
  private final Map<String, SiteSums> byMpan = new HashMap<>();

  public void add(ChargeLine line) {
    add(line.month(), line.supplier(), line.element(), line.amount());
    byQuality.merge(line.quality(), line.amount().abs(), BigDecimal::add);
    site(line.mpan()).add(line);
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
    other.byMpan.forEach((mpan, sums) -> site(mpan).addAll(sums));
    other.byQuality.forEach((quality, pounds) -> byQuality.merge(quality, pounds, BigDecimal::add));
    credits = credits.add(other.credits);
    lines += other.lines;
  }

  public BigDecimal total() {
    return ElementAmounts.sum(byMonth.values()).total();
  }

  /** The sites, the largest first. */
  List<SiteCharges> sites(Map<String, String> names) {
    return byMpan.entrySet().stream()
        .map(site -> site.getValue().charges(site.getKey(), names))
        .sorted(SiteCharges.LARGEST_FIRST)
        .toList();
  }

  private SiteSums site(String mpan) {
    return byMpan.computeIfAbsent(mpan, unused -> new SiteSums());
  }

  private static <K> ElementAmounts at(Map<K, ElementAmounts> amounts, K key) {
    return amounts.computeIfAbsent(key, unused -> new ElementAmounts());
  }
}
