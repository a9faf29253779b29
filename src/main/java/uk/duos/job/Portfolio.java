package uk.duos.job;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Map;
import uk.duos.input.readings.ReadingOptions;
import uk.duos.input.schedule.ScheduleOptions;
import uk.duos.io.InputFile;
import uk.duos.warehouse.InputKind;

/**
 * The files that a command was given, and the options for reading them.
 *
 * @param flags the command line's options, which win over those of {@code duos.conf}
 */
public record Portfolio(Map<InputKind, List<InputFile>> parts, Config flags, Config conf) {

  /** The files of one part, in order of name. */
  public List<InputFile> files(InputKind kind) {
    return parts.getOrDefault(kind, List.of());
  }

  /** The flags over {@code duos.conf}. */
  public Config settings() {
    return flags.withFallback(conf);
  }

  ReadingOptions readingOptions(InputFile file) {
    return ReadingOptions.resolve(flags, conf, file.name());
  }

  ScheduleOptions scheduleOptions() {
    return ScheduleOptions.of(settings());
  }
}
