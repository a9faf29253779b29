package uk.duos.core.action;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Problem;

/** Something to do. The values of a list's actions can be added up. */
public sealed interface Action {
  /** The MPANs that it is about, the main one first. It may be about none. */
  List<String> mpans();

  /** The pounds that it brings. Null if that is not known, or if another action may bring them. */
  @Nullable BigDecimal value();

  /** The last day on which a request reaches all of its value, if there is a limit. */
  default @Nullable LocalDate deadline() {
    return null;
  }

  /** What it also takes off the transmission residual. That is never part of its value. */
  default @Nullable BigDecimal knockOn() {
    return null;
  }

  /**
   * Ask one supplier to credit some invoices, each of which is overbilled on the whole.
   *
   * @param first the first few of them
   * @param offset the underbilling on the same invoices, which is already taken off the value
   */
  record QueryBills(
      String supplier,
      List<String> mpans,
      List<DisputedInvoice> first,
      int invoices,
      BigDecimal value,
      BigDecimal offset)
      implements Action {}

  /** Send a claim that brings money back. */
  record SendClaim(ValuedClaim claim) implements Action {
    @Override
    public List<String> mpans() {
      return claim.mpans();
    }

    @Override
    public BigDecimal value() {
      return claim.refund();
    }

    @Override
    public @Nullable LocalDate deadline() {
      return claim.deadline();
    }

    @Override
    public @Nullable BigDecimal knockOn() {
      return claim.knockOn();
    }
  }

  /**
   * Check a lead.
   *
   * @param claims the names of those that correct the same MPANs on some of the same days
   * @param value the lead's, less what those claims bring back at its MPANs
   */
  record CheckLead(
      AuditFinding lead, List<String> mpans, List<String> claims, @Nullable BigDecimal value)
      implements Action {
    @Override
    public @Nullable LocalDate deadline() {
      return lead.deadline();
    }

    @Override
    public @Nullable BigDecimal knockOn() {
      return claims.isEmpty() ? lead.tnuosKnockOn() : null;
    }
  }

  /**
   * Make a change that lowers the charges from now on.
   *
   * @param overlaps the action that changes some of the same charges, and is counted in its place
   */
  record MakeSaving(AuditFinding saving, List<String> mpans, @Nullable Action overlaps)
      implements Action {
    @Override
    public @Nullable BigDecimal value() {
      return overlaps == null ? saving.value() : null;
    }

    @Override
    public @Nullable BigDecimal knockOn() {
      return overlaps == null ? saving.tnuosKnockOn() : null;
    }
  }

  /**
   * Supply data that is missing.
   *
   * @param days from the first day that lacks it to the last, if they are known
   * @param example the gravest problem behind it, if it has any
   */
  record SupplyData(
      DataNeed need, List<String> mpans, @Nullable DateRange days, @Nullable Problem example)
      implements Action {
    @Override
    public @Nullable BigDecimal value() {
      return null;
    }

    /** Whether the lack left something out of the figures. */
    public boolean leavesOut() {
      return example != null && example.isError();
    }
  }
}
