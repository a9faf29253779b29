package uk.duos.report.actions;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import uk.duos.core.action.Action;
import uk.duos.core.action.DataNeed;
import uk.duos.core.action.ValuedClaim;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.audit.CapacityChoice;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.line.Quality;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Direction;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;

/** Puts ranked actions into plain words. */
public final class ActionWording {
  static final String ONCE = "once";
  static final String YEARLY = "a year";
  private static final int NAMED = 6;

  private final Map<String, CapacityChoice> capacities = new HashMap<>();
  private final Map<String, String> queries = new HashMap<>();
  private final Set<String> unvaluedClaims = new HashSet<>();

  /** What one kind of action says for itself. */
  private record Told(
      ActionRow.Kind kind,
      String action,
      @Nullable String period,
      String detail,
      @Nullable String file) {}

  public void knowCapacities(Iterable<CapacityChoice> choices) {
    choices.forEach(choice -> capacities.put(choice.mpan(), choice));
  }

  /** Takes the page of each supplier's query. */
  public void knowQueries(Map<String, String> pages) {
    queries.putAll(pages);
  }

  /** Takes the MPANs that have claims which this command does not value. */
  public void knowUnvaluedClaims(Set<String> mpans) {
    unvaluedClaims.addAll(mpans);
  }

  /**
   * A row for each action, in the same order.
   *
   * @param names the sites' names, by MPAN
   */
  public List<ActionRow> rows(List<Action> actions, Map<String, String> names) {
    IdentityHashMap<Action, Integer> ranks = new IdentityHashMap<>();
    actions.forEach(action -> ranks.put(action, ranks.size() + 1));
    List<ActionRow> rows = new ArrayList<>();
    for (Action action : actions) {
      Told told = tell(action);
      Integer overlaps = null;
      BigDecimal alone = null;
      String detail = told.detail();
      if (action instanceof Action.MakeSaving each && each.overlaps() != null) {
        overlaps = ranks.get(each.overlaps());
        alone = each.saving().value();
        detail =
            "Alone it would save %s %s. That is not counted, as action %s changes some of the same charges. %s"
                .formatted(Words.pounds(alone), told.period(), overlaps, detail);
      } else if (action instanceof Action.CheckLead each && !each.claims().isEmpty()) {
        alone = each.lead().value();
      }
      List<String> mpans = action.mpans();
      boolean oneSite =
          mpans.size() == 1
              || action instanceof Action.CheckLead
              || action instanceof Action.MakeSaving;
      rows.add(
          new ActionRow(
              rows.size() + 1,
              told.kind(),
              oneSite
                  ? names.getOrDefault(mpans.get(0), "MPAN " + mpans.get(0))
                  : mpans.isEmpty() ? "The portfolio" : Words.count(mpans.size(), "MPAN"),
              oneSite ? mpans.get(0) : null,
              told.action(),
              action.value(),
              told.period(),
              action.deadline(),
              (detail + (oneSite || mpans.isEmpty() ? "" : " The MPANs are " + some(mpans) + "."))
                  .strip(),
              told.file(),
              alone,
              overlaps,
              action.knockOn()));
    }
    return rows;
  }

  private Told tell(Action action) {
    if (action instanceof Action.QueryBills bills) {
      return query(bills);
    } else if (action instanceof Action.SendClaim claim) {
      return claim(claim.claim());
    } else if (action instanceof Action.CheckLead lead) {
      return lead(lead);
    } else if (action instanceof Action.MakeSaving saving) {
      return saving(saving.saving());
    }
    return data((Action.SupplyData) action);
  }

  private Told query(Action.QueryBills bills) {
    List<String> invoices =
        bills.first().stream()
            .map(
                invoice ->
                    (invoice.numbers().isEmpty()
                            ? "The bill"
                            : "Invoice " + String.join(" with ", invoice.numbers()))
                        + " for "
                        + Words.month(invoice.month())
                        + " is "
                        + Words.pounds(invoice.net())
                        + " too high.")
            .toList();
    return new Told(
        ActionRow.Kind.OVERBILLING,
        "Ask "
            + (bills.supplier().isEmpty() ? "the supplier" : bills.supplier())
            + " for a credit on "
            + Words.count(bills.invoices(), "overbilled invoice"),
        ONCE,
        String.join(" ", invoices)
            + (bills.invoices() > invoices.size() ? " The query has the rest." : "")
            + (bills.offset().signum() == 0
                ? ""
                : " That is after "
                    + Words.pounds(bills.offset())
                    + " underbilled on the same invoices."),
        queries.getOrDefault(bills.supplier(), "reconciliation.csv"));
  }

  private static Told claim(ValuedClaim claim) {
    DateRange days =
        claim.corrections().stream()
            .map(ValuedClaim.Corrected::days)
            .reduce(DateRange::span)
            .orElse(null);
    return new Told(
        ActionRow.Kind.CLAIM,
        "Send claim "
            + claim.name()
            + " to the distributor"
            + (claim.complete() ? "" : " (valued only in part)"),
        ONCE,
        "The refund"
            + (days == null ? "" : " is for " + Words.days(days.from(), days.to()) + ", and")
            + " comes through the supplier."
            + (claim.estimated().signum() == 0
                ? ""
                : " " + Words.pounds(claim.estimated()) + " of it is estimated.")
            + (claim.corrections().stream().anyMatch(row -> row.reason().isDiscretionary())
                ? " The distributor may choose not to backdate it."
                : ""),
        Objects.requireNonNullElse(claim.pack(), "backdating-claims.csv"));
  }

  private Told lead(Action.CheckLead action) {
    AuditFinding lead = action.lead();
    String claimed = "";
    if (!action.claims().isEmpty()) {
      claimed =
          "The lead is worth %s in all. What you already claim at the site (%s) may be the same money, and is taken off. "
              .formatted(Words.pounds(lead.value()), some(action.claims()));
    } else if (action.mpans().stream().anyMatch(unvaluedClaims::contains)) {
      claimed =
          "You already have a claim at this site, which may be the same money. 'duos run' sets one against the other. ";
    }
    return new Told(
        ActionRow.Kind.LEAD,
        switch (lead.kind()) {
          case TWO_FIXED_CHARGES ->
              "If its meters share one connection, claim back the extra charges";
          case RESIDUAL_BAND -> "If its charging band is too high for its capacity, claim a refund";
          default -> "If this meter exports, claim back the charges for import";
        },
        ONCE,
        claimed + evidence(lead),
        "audit-claims.csv");
  }

  private Told saving(AuditFinding saving) {
    int months = new DateRange(saving.from(), saving.to()).months().size();
    return new Told(
        ActionRow.Kind.SAVING,
        switch (saving.kind()) {
          case CAPACITY -> capacity(capacities.get(saving.mpan()));
          case POWER_FACTOR -> "Fit power factor correction, to cut reactive power charges";
          case RED_LOAD -> "Move a tenth of peak-time use to the cheapest hours";
          default -> "Put its meters with one supplier, to pay one fixed charge";
        },
        months >= 12 ? YEARLY : "in " + Words.count(months, "month"),
        evidence(saving),
        "audit.csv");
  }

  private static String capacity(@Nullable CapacityChoice choice) {
    return choice == null
        ? "Agree a capacity that fits the peak"
        : "Ask to %s the agreed %scapacity from %s to %s kVA"
            .formatted(
                choice.coveringKva().compareTo(choice.capacityKva()) < 0 ? "cut" : "raise",
                choice.direction() == Direction.EXPORT ? "export " : "",
                Words.number(choice.capacityKva()),
                Words.number(choice.coveringKva()));
  }

  private static String evidence(AuditFinding finding) {
    return Prose.readable(finding.evidence())
        + " "
        + finding.kind().text()
        + (finding.quality() == Quality.INCOMPLETE
            ? " The value lacks some readings or rates."
            : "");
  }

  private static Told data(Action.SupplyData gap) {
    Problem example = gap.example();
    DateRange days = gap.days();
    String action =
        switch (gap.need()) {
          case SCHEDULE -> "Add the distributor's schedule of charges";
          case REGISTER_ROW -> "Add the site to the register";
          case TARIFF -> "Correct the site's tariff in the register";
          case CAPACITY -> "Add the agreed capacity to the register";
          case READINGS -> "Get the missing readings";
          case REACTIVE_READINGS -> "Get the missing reactive power readings";
          case VOLUMES -> "Get the missing aggregated volumes";
          case INVOICES -> "Find the missing invoices";
          case CORRECTION ->
              "Put right what was left out" + (example == null ? "" : " (" + example.code() + ")");
        };
    if (days != null && gap.need() != DataNeed.CORRECTION) {
      action +=
          days.to().equals(DateRange.FOREVER)
              ? ", from " + Words.day(days.from())
              : ", " + Words.days(days.from(), days.to());
    }
    return new Told(
        ActionRow.Kind.MISSING_DATA,
        action,
        null,
        example == null
            ? "Months before and after have a bill. These have none, so they are not checked."
            : Prose.of(example),
        example == null ? "reconciliation.csv" : "problems.csv");
  }

  private static String some(List<String> all) {
    return String.join(", ", all.subList(0, Math.min(NAMED, all.size())))
        + (all.size() > NAMED ? " and " + Words.number(all.size() - NAMED) + " more" : "");
  }
}
