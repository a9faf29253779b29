package uk.duos.job.run;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.claim.ClaimRow;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.ScheduleUse;
import uk.duos.input.schedule.annex.WorkbookQuirks;
import uk.duos.job.load.ClaimLoads;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;

/** Leaves out the warnings about workbooks, and rows of them, on which no site rests. */
final class UsedQuirks {
  private UsedQuirks() {}

  /**
   * The problems that are left. With no register, or with aggregated volumes, any row may be
   * wanted, so all are.
   */
  static List<Problem> among(List<Problem> problems, JobContext context) throws IOException {
    if (problems.stream().noneMatch(WorkbookQuirks::isQuirk)
        || !context.snapshot().loads(InputKind.VOLUMES).isEmpty()) {
      return problems;
    }
    Register register = context.ownReference().register();
    if (register.sites().isEmpty()) {
      return problems;
    }
    List<Site> sites = new ArrayList<>(register.sites());
    WarehouseSnapshot snapshot = context.snapshot();
    for (ClaimRow claim :
        Iterables.concat(
            snapshot.rows(ClaimTables.CLAIMS, ClaimLoads.standing(snapshot)).values())) {
      for (Site site : register.history(claim.mpan())) {
        Site corrected = site.with("from", DateRange.earlier(site.from(), claim.wrongSince()));
        sites.add(corrected);
        for (Map.Entry<String, Object> value : claim.corrections().entrySet()) {
          corrected = corrected.with(value.getKey(), value.getValue());
        }
        sites.add(corrected);
      }
    }
    Map<String, ScheduleUse> uses = ScheduleUse.of(sites, context.ownReference().catalogue());
    return Problems.where(
        problems,
        problem -> {
          ScheduleUse use = uses.get(problem.file());
          return !WorkbookQuirks.isQuirk(problem)
              || (use != null && WorkbookQuirks.bearsOn(problem, use));
        });
  }
}
