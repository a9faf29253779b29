package uk.duos.input.schedule;

import com.typesafe.config.Config;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import uk.duos.core.problem.UsageException;
import uk.duos.core.site.GspGroups;

/**
 * What the user says about a workbook that does not say it itself.
 *
 * @param distributor the id, for a company name that is not known
 * @param gspGroup the group, for an independent distributor's workbook that names none
 */
public record ScheduleOptions(@Nullable String distributor, @Nullable String gspGroup)
    implements Serializable {
  public static final ScheduleOptions NONE = new ScheduleOptions(null, null);

  /** Reads the settings {@code distributor} and {@code gsp-group}. */
  public static ScheduleOptions of(Config settings) {
    return new ScheduleOptions(
        setting(
            settings,
            "distributor",
            "a two-digit id, as in 22",
            text -> Optional.of(text).filter(Distributors::isId)),
        setting(settings, "gsp-group", "a GSP group from _A to _P", GspGroups::parse));
  }

  private static @Nullable String setting(
      Config settings, String name, String expected, Function<String, Optional<String>> parser) {
    if (!settings.hasPath(name)) {
      return null;
    }
    String text = String.valueOf(settings.getValue(name).unwrapped()).strip();
    return parser
        .apply(text)
        .orElseThrow(
            () ->
                new UsageException("--" + name + " must be " + expected + ", not '" + text + "'."));
  }
}
