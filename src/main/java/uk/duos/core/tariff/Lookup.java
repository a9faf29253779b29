package uk.duos.core.tariff;

import org.jspecify.annotations.Nullable;
import uk.duos.core.problem.Problem;

/** The outcome of looking for a tariff: the tariff, perhaps with a warning, or else an error. */
public record Lookup(@Nullable AppliedTariff tariff, @Nullable Problem problem) {

  public static Lookup found(AppliedTariff tariff) {
    return new Lookup(tariff, null);
  }

  public static Lookup refused(Problem error) {
    return new Lookup(null, error);
  }
}
