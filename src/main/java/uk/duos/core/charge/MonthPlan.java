package uk.duos.core.charge;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import uk.duos.core.book.RuleBook;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.line.Element;
import uk.duos.core.problem.Finding;
import uk.duos.core.problem.Problem;
import uk.duos.core.site.Arrangement;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.AppliedTariff;
import uk.duos.core.tariff.Connection;
import uk.duos.core.tariff.Lookup;

/**
 * What the register and the schedules say about a cluster's month, before any reading is looked at.
 */
public final class MonthPlan {
  /**
   * A site that bears daily charges, over days on which nothing about it changes. A group is one.
   *
   * @param lead the row of the MPAN that bears them
   * @param tariff null where none could be found
   */
  public record ChargedSite(
      Site lead, List<String> mpans, DateRange days, @Nullable AppliedTariff tariff) {}

  /** Registered days that belong to no group: de-energised, or left out for a reported reason. */
  record Uncharged(Site site, DateRange days) {}

  private final Scenario scenario;
  private final Consumer<Problem> problems;
  private final List<Group> groups = new ArrayList<>();
  private final List<Uncharged> uncharged = new ArrayList<>();

  MonthPlan(Scenario scenario, Cluster cluster, YearMonth month, Consumer<Problem> problems) {
    this.scenario = scenario;
    this.problems = problems;
    DateRange whole = scenario.daysOf(month);
    LocalDate start = whole.from();
    for (LocalDate cut : cuts(cluster, whole)) {
      plan(cluster, new DateRange(start, cut.minusDays(1)));
      start = cut;
    }
    plan(cluster, new DateRange(start, whole.to()));
  }

  /** A cluster's sites in a month, which need no readings. De-energised days are left out. */
  public static List<ChargedSite> sites(Scenario scenario, Cluster cluster, YearMonth month) {
    MonthPlan plan = new MonthPlan(scenario, cluster, month, problem -> {});
    List<ChargedSite> sites = new ArrayList<>();
    for (Group group : plan.groups()) {
      ChargingTerms terms = group.terms();
      if (terms.scope().covers(Element.FIXED)) {
        Site lead = group.members().get(terms.members().indexOf(terms.lead()));
        sites.add(new ChargedSite(lead, terms.members(), group.days(), terms.tariff()));
      }
    }
    for (MonthPlan.Uncharged left : plan.uncharged()) {
      if (left.site().energised()) {
        sites.add(new ChargedSite(left.site(), List.of(left.site().mpan()), left.days(), null));
      }
    }
    return sites;
  }

  /** A cluster's groups in a month, in order of date. */
  public static List<Group> groups(Scenario scenario, Cluster cluster, YearMonth month) {
    return new MonthPlan(scenario, cluster, month, problem -> {}).groups();
  }

  /** The groups, in order of date. */
  List<Group> groups() {
    return groups;
  }

  List<Uncharged> uncharged() {
    return uncharged;
  }

  /** The days after the first on which anything may change. */
  private SortedSet<LocalDate> cuts(Cluster cluster, DateRange month) {
    NavigableSet<LocalDate> cuts = new TreeSet<>(scenario.breaks());
    cuts.addAll(scenario.books().changes(month));
    for (String mpan : cluster.mpans()) {
      for (Site site : scenario.register().history(mpan)) {
        if (site.days().overlaps(month)) {
          cuts.add(site.from());
          cuts.add(site.days().to().plusDays(1));
          cuts.addAll(scenario.tariffs().changes(site, month));
          if (site.optedInOn() != null) {
            cuts.add(site.optedInOn());
          }
        }
      }
    }
    return cuts.subSet(month.from(), false, month.to(), true);
  }

  private void plan(Cluster cluster, DateRange days) {
    Map<Connection, List<Site>> connections = new HashMap<>();
    Map<Group.Key, List<Site>> members = new LinkedHashMap<>();
    for (String mpan : cluster.mpans()) {
      List<Site> rows = scenario.register().on(mpan, days.from());
      if (rows.size() > 1) {
        problems.accept(rows.get(1).place(overlap(rows)).during(days));
      } else if (rows.size() == 1) {
        Site site = rows.get(0);
        AppliedTariff tariff = site.energised() ? tariff(site, days) : null;
        Connection connection = Connection.of(site, tariff);
        connections.computeIfAbsent(connection, unused -> new ArrayList<>()).add(site);
        if (tariff == null) {
          uncharged.add(new Uncharged(site, days));
        } else {
          members
              .computeIfAbsent(
                  new Group.Key(
                      connection, tariff, site.llfc(), site.supplier(), site.arrangement()),
                  unused -> new ArrayList<>())
              .add(site);
        }
      }
    }
    members.forEach(
        (key, sites) -> {
          if (key.arrangement() == Arrangement.GROSS_BOUNDARY
              && sharesReference(key, sites, members)) {
            sites.forEach(site -> leaveOut(site, days));
          } else {
            RuleBook book = scenario.books().on(key.connection().distributor(), days.from());
            groups.add(
                Group.form(
                    days,
                    key,
                    sites,
                    connections.getOrDefault(key.connection(), sites),
                    book,
                    problems));
          }
        });
  }

  private @Nullable AppliedTariff tariff(Site site, DateRange days) {
    if (site.arrangement() == Arrangement.GROSS_BOUNDARY && site.meteringRef() == null) {
      problems.accept(
          site.place(ChargeCode.ARRANGEMENT_INCOMPLETE.error(new NoMeteringReference()))
              .during(days));
      return null;
    }
    Lookup lookup = scenario.tariffs().find(site, days.from());
    if (lookup.problem() != null) {
      problems.accept(site.place(lookup.problem()).during(days));
    }
    return lookup.tariff();
  }

  /** Whether another group would be charged for the same gross readings. */
  private static boolean sharesReference(
      Group.Key key, List<Site> sites, Map<Group.Key, List<Site>> all) {
    Set<String> references = sites.stream().map(Site::meter).collect(Collectors.toSet());
    return all.entrySet().stream()
        .anyMatch(
            other ->
                !other.getKey().equals(key)
                    && other.getKey().tariff().direction() == key.tariff().direction()
                    && other.getValue().stream().map(Site::meter).anyMatch(references::contains));
  }

  private void leaveOut(Site site, DateRange days) {
    uncharged.add(new Uncharged(site, days));
    problems.accept(
        site.place(ChargeCode.ARRANGEMENT_INCOMPLETE.error(new ReferenceShared(site.meter())))
            .during(days));
  }

  private static Problem overlap(List<Site> rows) {
    return ChargeCode.REGISTER_OVERLAP.error(
        new RowsOverlap(rows.stream().map(row -> row.source() + " line " + row.line()).toList()));
  }

  record NoMeteringReference() implements Finding {}

  record ReferenceShared(String meter) implements Finding {}

  record RowsOverlap(List<String> places) implements Finding {}
}
