package uk.duos.core.claim;

import com.typesafe.config.ConfigFactory;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import uk.duos.core.Labels;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Made;
import uk.duos.core.charge.Scenario;
import uk.duos.core.problem.Problems;
import uk.duos.core.schedule.Tariff;
import uk.duos.input.books.ResidualBandReader;

/** Values claims on a {@link Made} network, as the job does but with no Spark. */
public final class Claimed {
  private Claimed() {}

  /**
   * The standard tariffs, and two that differ from L02's 100 p a day in that alone: L01 at 40 and
   * S02 at 70.
   */
  public static List<Tariff> tariffs() {
    List<Tariff> tariffs = new ArrayList<>(Made.standardTariffs());
    tariffs.add(Made.tariff("LV Site Specific Band 1", "L01", "10 2 0.1 40 5 8 0.3"));
    tariffs.add(Made.tariff("LV Sub Site Specific Band 2", "S02", "10 2 0.1 70 5 8 0.3"));
    return tariffs;
  }

  /** A network with those tariffs in the charging years that start in these years. */
  public static Made network(int... years) {
    Made made = new Made();
    for (int year : years) {
      made.with(Made.schedule("22", year + "-04-01", tariffs(), List.of()));
    }
    return made;
  }

  /**
   * A justified row, with columns set as {@code name, value, ...}. Dates and numbers may be text.
   */
  public static ClaimRow row(
      String claim, String mpan, Reason reason, String requested, String since, Object... columns) {
    ClaimRow row =
        ClaimRow.of(claim, mpan, reason, LocalDate.parse(requested), LocalDate.parse(since))
            .with("justification", "Surveyed");
    for (int i = 0; i < columns.length; i += 2) {
      String name = (String) columns[i];
      String text = columns[i + 1].toString();
      row =
          row.with(
              name,
              name.matches(".*_kva|.*_rate")
                  ? new BigDecimal(text)
                  : name.matches("wrong_until|.*_on") ? LocalDate.parse(text) : columns[i + 1]);
    }
    return row;
  }

  public static Backdating value(Made made, String lastCharged, ClaimRow... rows) {
    Scenario scenario = made.scenario();
    Claims claims =
        Claims.of(
            List.of(rows),
            scenario,
            ResidualBandReader.read(ConfigFactory.empty()),
            LocalDate.parse(lastCharged));
    Map<Cluster, List<Claim>> parts = claims.byCluster(scenario.register(), made.catalogue());
    List<Valuation> all = new ArrayList<>();
    parts.forEach(
        (cluster, own) ->
            own.stream()
                .flatMap(claim -> claim.days().stream())
                .flatMap(days -> days.months().stream())
                .distinct()
                .forEach(
                    month ->
                        all.addAll(Valuation.of(own, scenario, cluster, month, made.readings()))));
    return new Backdating(
        claims.claims(),
        parts,
        all.stream().flatMap(each -> each.adjustments().stream()).sorted(Adjustment.ORDER).toList(),
        all.stream().flatMap(each -> each.lines().stream()).sorted(ClaimLine.ORDER).toList(),
        Problems.condense(
            Stream.concat(
                    claims.problems().stream(),
                    all.stream().flatMap(each -> each.problems().stream()))
                .toList()),
        new ClaimEstimates(),
        false,
        ClaimKnockOns.of(parts, scenario, Made.TNUOS));
  }

  /** The value of each claim, by name. */
  static List<ClaimValue> values(Backdating backdating) {
    List<ClaimValue> values = new ArrayList<>();
    backdating.forEachValue(values::add);
    return values;
  }

  /**
   * Each adjustment as {@code claim, last two digits of MPAN, month, supplier, element, £}, starred
   * if time-barred.
   */
  static List<String> rows(Backdating backdating) {
    List<String> rows = new ArrayList<>();
    backdating
        .adjustments()
        .forEach(
            row ->
                rows.add(
                    String.join(
                        " ",
                        row.claim(),
                        row.mpan().substring(11),
                        row.month().toString(),
                        row.supplier(),
                        Labels.of(row.element()),
                        row.adjustment() + (row.isRecoverable() ? "" : "*"))));
    return rows;
  }

  /** Each different severity and code. */
  static List<String> codes(Backdating backdating) {
    return backdating.problems().stream()
        .map(problem -> Labels.of(problem.severity()) + " " + problem.code())
        .distinct()
        .toList();
  }
}
