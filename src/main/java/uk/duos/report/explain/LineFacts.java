package uk.duos.report.explain;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.book.RuleBook;
import uk.duos.core.calendar.DayType;
import uk.duos.core.charge.Capacities;
import uk.duos.core.charge.ChargingTerms;
import uk.duos.core.charge.LineWorking;
import uk.duos.core.charge.MissingReactive;
import uk.duos.core.line.CapacityExcess;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.line.PeakDemand;
import uk.duos.core.schedule.Direction;
import uk.duos.core.schedule.Scheme;
import uk.duos.core.schedule.TariffKind;
import uk.duos.core.tariff.AppliedTariff;
import uk.duos.report.Block;
import uk.duos.report.charges.SiteWorking;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;

/**
 * Puts one line's working into words. Every number comes from the line, and none is worked out
 * again.
 */
final class LineFacts {
  private LineFacts() {}

  static Block of(LineWorking working, MissingReactive missingReactive) {
    ChargeLine line = working.line();
    Block.Facts facts =
        Block.facts(Words.name(line.element()) + ", " + Words.days(line.from(), line.to()))
            .and("Formula", formula(line))
            .and("Quantity", quantity(working));
    if (line.element().basis() == Element.Basis.ENERGY
        && working.terms().tariff().kind().units() == TariffKind.Units.BANDED) {
      facts = bands(facts, working);
    }
    CapacityExcess excess = working.excess();
    if (excess != null && excess.peak() != null) {
      facts = facts.and("Demand", demand(excess.peak()));
    }
    if (line.element() == Element.EXCEEDED_CAPACITY || line.element() == Element.REACTIVE) {
      facts = reactive(facts, working, missingReactive);
    }
    facts = facts.and("Rate from", working.rateSource());
    return line.element().needsReadings()
        ? facts.and("Readings", Labels.of(line.quality()))
        : facts;
  }

  private static String formula(ChargeLine line) {
    BigDecimal pence = line.extent().multiply(line.rate());
    return SiteWorking.formula(line)
        + (line.quantity().signum() == 0
            ? ", so no line is raised"
            : " = "
                + Words.number(Decimals.atLeast(0, pence))
                + " p = "
                + Words.pounds(line.amount()));
  }

  private static String quantity(LineWorking working) {
    ChargingTerms terms = working.terms();
    return switch (working.line().element()) {
      case FIXED ->
          terms.members().size() > 1 ? "One charge a day for the whole group" : "One charge a day";
      case CAPACITY -> capacity(terms);
      case STANDBY -> "The register's standby kVA, at the capacity rate";
      case EXCEEDED_CAPACITY -> excess(requireNonNull(working.excess()));
      case REACTIVE ->
          "The sum of max(R − 0.33 × A, 0) over the half hours in which A > 0, where A is active energy and R the larger of RI and RE";
      default -> energy(terms);
    };
  }

  private static String energy(ChargingTerms terms) {
    String words =
        "The "
            + terms.tariff().direction().channel()
            + " readings"
            + (terms.tariff().kind().units() == TariffKind.Units.BANDED ? " in the band" : "")
            + ", added up";
    BigDecimal agreed = terms.capacities().agreed();
    return terms.addedKva() == null || agreed == null
        ? words
        : words
            + ", × "
            + kva(terms.addedKva())
            + " added ÷ "
            + kva(agreed)
            + " in all, as the rest is exempt";
  }

  private static String capacity(ChargingTerms terms) {
    Capacities capacities = terms.capacities();
    BigDecimal agreed = Decimals.orZero(capacities.agreed());
    String words =
        "The "
            + (terms.tariff().direction() == Direction.IMPORT ? "MIC" : "MEC")
            + " of "
            + kva(agreed);
    if (terms.addedKva() != null) {
      return words + ", less " + kva(agreed.subtract(terms.addedKva())) + " that is exempt";
    }
    BigDecimal gross = Decimals.orZero(capacities.charged()).add(capacities.interruptible());
    return (gross.compareTo(agreed) == 0
            ? words
            : "The higher of the MIC and the MEC, " + kva(gross))
        + (capacities.interruptible().signum() == 0
            ? ""
            : ", less " + kva(capacities.interruptible()) + " that is interruptible");
  }

  private static String excess(CapacityExcess excess) {
    PeakDemand peak = excess.peak();
    if (peak == null) {
      return "No half hour has any active energy";
    }
    return excess.kva().signum() == 0
        ? "Demand never passed the capacity of " + kva(excess.capacityKva())
        : kva(peak.kva())
            + " of demand − "
            + kva(excess.capacityKva())
            + " of capacity = "
            + kva(excess.kva())
            + ": the month's largest excess, charged for each day";
  }

  private static String demand(PeakDemand peak) {
    return "2 × sqrt("
        + Words.number(Decimals.kilo(peak.activeWh()))
        + "² kWh + "
        + Words.number(Decimals.kilo(peak.reactiveVarh()))
        + "² kVArh) = "
        + kva(peak.kva())
        + ", at "
        + Prose.readable(peak.label());
  }

  private static Block.Facts reactive(
      Block.Facts facts, LineWorking working, MissingReactive setting) {
    RuleBook book = working.book();
    Block.Facts more =
        book.zeroReactiveWhenImportingAndExporting()
            ? facts.and(
                "Import and export",
                "R counts as 0 in a half hour that has both (rule book " + book.name() + ")")
            : facts;
    if (working.reactiveMeasured()) {
      return more;
    }
    return more.and(
        "Missing reactive data",
        setting == MissingReactive.ESTIMATE
                && working.terms().tariff().direction() == Direction.IMPORT
            ? "Estimated as AI × "
                + BigDecimal.valueOf(book.reactiveRatio(), 4)
                + ", for power factor "
                + book.powerFactor()
                + " (rule book "
                + book.name()
                + ")"
            : "Counted as zero");
  }

  private static Block.Facts bands(Block.Facts facts, LineWorking working) {
    AppliedTariff tariff = working.terms().tariff();
    Scheme scheme = tariff.kind().scheme();
    int band = Element.unitsOf(tariff.kind()).indexOf(working.line().element());
    Map<String, List<LocalDate>> patterns = new LinkedHashMap<>();
    Set<String> cells = new LinkedHashSet<>();
    for (LocalDate day : working.line().span().days()) {
      String times = times(tariff.schedule().bands(scheme, day), band);
      if (!times.isEmpty()) {
        String type = DayType.of(day) == DayType.WEEKDAY ? "weekday" : "weekend day";
        patterns.computeIfAbsent(times + "|" + type, unused -> new ArrayList<>()).add(day);
        cells.add(tariff.schedule().bandCells(scheme, day));
      }
    }
    StringJoiner when = new StringJoiner("; ").setEmptyValue("None on these days");
    patterns.forEach(
        (key, days) ->
            when.add(key.replace("|", " on " + days.size() + " ") + (days.size() == 1 ? "" : "s")));
    cells.remove("");
    Block.Facts timed = facts.and("Clock times", when.toString());
    return cells.isEmpty() ? timed : timed.and("Times from", String.join("; ", cells));
  }

  /** {@code 07:00–16:00, 19:00–23:00}. */
  private static String times(byte[] bands, int band) {
    StringJoiner runs = new StringJoiner(", ");
    int start = 0;
    for (int slot = 0; slot < bands.length; slot++) {
      if (bands[slot] != band) {
        start = slot + 1;
      } else if (slot + 1 == bands.length || bands[slot + 1] != band) {
        runs.add(clock(start) + "–" + clock(slot + 1));
      }
    }
    return runs.toString();
  }

  private static String clock(int slot) {
    return String.format(Locale.ROOT, "%02d:%02d", slot / 2, slot % 2 * 30);
  }

  private static String kva(BigDecimal kva) {
    return Words.number(kva) + " kVA";
  }
}
