package uk.duos.warehouse.reuse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Severity;

/**
 * A problem that pricing met in one month, before it is joined with those of other months.
 *
 * @param meter one in the cluster that was priced
 */
public record PricedProblem(
    String meter,
    YearMonth month,
    Severity severity,
    String code,
    @Nullable String file,
    @Nullable Long line,
    @Nullable String mpan,
    @Nullable LocalDate from,
    @Nullable LocalDate to,
    String message) {
  public static final Comparator<PricedProblem> ORDER =
      Comparator.comparing(PricedProblem::meter).thenComparing(PricedProblem::month);

  public static PricedProblem of(String meter, YearMonth month, Problem problem) {
    return new PricedProblem(
        meter,
        month,
        problem.severity(),
        problem.code(),
        problem.file(),
        problem.line(),
        problem.mpan(),
        problem.from(),
        problem.to(),
        problem.message());
  }

  public Problem problem() {
    return new Problem(severity, code, file, line, mpan, from, to, message);
  }
}
