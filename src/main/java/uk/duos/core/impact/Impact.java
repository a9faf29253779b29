package uk.duos.core.impact;

import java.util.List;
import uk.duos.core.problem.Problem;

/** What a comparison found. The rows come in order of MPAN, and may be streamed from storage. */
public record Impact(
    Iterable<ImpactLine> lines,
    Iterable<ImpactSite> sites,
    Iterable<ImpactMonth> months,
    List<Problem> problems) {}
