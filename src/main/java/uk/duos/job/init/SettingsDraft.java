package uk.duos.job.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import uk.duos.core.problem.Problem;
import uk.duos.input.readings.layout.NeededOption;
import uk.duos.io.Location;
import uk.duos.report.Terminal;
import uk.duos.settings.Settings;

/** Writes a new portfolio's {@code duos.conf}, with a line for each option that a file needs. */
final class SettingsDraft {
  private static final String OPENING =
      """
      # This portfolio's settings. Any option of a command can stand here, without its dashes.

      # Keep the warehouse the same as this folder, when a file is corrected or deleted.
      mirror = true

      # Use the built-in rates wherever tariffs/ has no schedule. Your own workbooks always win.
      built-in-rates = true

      # To report on some months only:
      # from = "2025-04"
      # to = "2026-03"
      """;

  private SettingsDraft() {}

  /** Writes the file unless there is one, and gives the lines that are still to be filled in. */
  static List<Problem> write(NewFiles files, List<ReadingsSurvey> readings) throws IOException {
    StringBuilder text = new StringBuilder(OPENING);
    if (readings.stream().filter(file -> !file.open().isEmpty()).count() > 1) {
      text.append("\n# One line can answer for every file of readings, in place of those below:\n");
      text.append("# time-basis = utc\n");
    }
    for (ReadingsSurvey file : readings) {
      file.answered()
          .forEach(
              (name, value) ->
                  text.append("\n").append(key(file, name)).append(value).append("\n"));
      for (NeededOption option : file.open()) {
        text.append(
            "\n# Needed: %s. Remove the # below, and end the line with %s.\n# %s\n"
                .formatted(
                    Terminal.safe(option.question()), choices(option), key(file, option.name())));
      }
    }
    files.write(Settings.FILE, text.toString());
    List<String> lines = lines(files.folder().resolve(Settings.FILE));
    List<Problem> needs = new ArrayList<>();
    for (ReadingsSurvey file : readings) {
      for (NeededOption option : file.open()) {
        String key = key(file, option.name());
        int index = lines.indexOf("# " + key.strip());
        String need =
            index < 0
                ? "Add the line %s%s (%s).".formatted(key, choices(option), option.question())
                : "%s of %s: %s (%s)."
                    .formatted(option.name(), file.place(), choices(option), option.question());
        needs.add(
            InitCode.VALUE_NEEDED
                .error(need)
                .at(Settings.FILE, 1L + (index < 0 ? lines.size() : index)));
      }
    }
    return needs;
  }

  private static List<String> lines(Location file) throws IOException {
    try (InputStream in = file.open(0)) {
      return new String(in.readAllBytes(), UTF_8).lines().map(String::strip).toList();
    }
  }

  private static String key(ReadingsSurvey file, String option) {
    return "files." + ConfigUtil.quoteString(file.place()) + "." + option + " = ";
  }

  private static String choices(NeededOption option) {
    return option.choices().isEmpty() ? "the 13-digit MPAN" : String.join(" or ", option.choices());
  }
}
