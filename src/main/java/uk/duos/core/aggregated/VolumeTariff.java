package uk.duos.core.aggregated;

import org.jspecify.annotations.Nullable;
import uk.duos.core.problem.Problem;
import uk.duos.core.tariff.AppliedTariff;

/**
 * How a row of volumes is charged.
 *
 * @param tariff null if it is not
 * @param register {@code 1} or {@code 2} where the SSC look-up names the unit rate; otherwise empty
 * @param invalid whether the row is an invalid combination, so that any tariff is a default
 */
public record VolumeTariff(
    @Nullable AppliedTariff tariff, String register, boolean invalid, @Nullable Problem problem) {
  public static VolumeTariff refused(Problem error) {
    return new VolumeTariff(null, "", false, error);
  }
}
