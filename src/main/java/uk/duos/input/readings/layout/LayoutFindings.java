package uk.duos.input.readings.layout;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.core.problem.Code;
import uk.duos.core.problem.Problem;

/** Settles each open question from the file and the options, and keeps the reasons. */
public final class LayoutFindings {
  private final String source;
  private final ReadingOptions options;
  private final boolean selfDescribing;
  private final List<String> reasons = new ArrayList<>();
  private final List<NeededOption> needs = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  /**
   * Starts on one table or flow.
   *
   * @param selfDescribing whether its layout leaves nothing open, so that options which were set
   *     for a whole folder cannot have been meant for it
   */
  public LayoutFindings(String source, ReadingOptions options, boolean selfDescribing) {
    this.source = source;
    this.options = options;
    this.selfDescribing = selfDescribing;
  }

  public void note(String topic, String finding) {
    reasons.add("  " + topic + ": " + finding);
  }

  public void warn(Code code, String message) {
    problems.add(code.warning(message).in(source));
  }

  /** Records why the file cannot be read. */
  public void refuse(Code code, String message) {
    problems.add(code.error(message).in(source));
  }

  /** The line of {@code duos.conf} that gives settings to this file. */
  public String line(String settings) {
    String file = source.replaceFirst("(?i)(\\.(?:zip|xls[xmb]?|json|html?))[^\\w./].*", "$1");
    return "files.%s { %s }"
        .formatted(ConfigUtil.quoteString(file.substring(file.lastIndexOf('/') + 1)), settings);
  }

  /** Records that the file cannot be read without an option. */
  public void need(String option, List<String> choices, String question) {
    needs.add(new NeededOption(option, choices, question));
  }

  /** What the file shows, or else what the option says, or else null. */
  public <E extends Enum<E>> @Nullable E settle(
      String name, @Nullable E stated, @Nullable E shown, String why) {
    if (shown != null) {
      if (stated != null && stated != shown) {
        contradict(name, Labels.of(stated), why);
      }
      note(name, Labels.of(shown) + ", since " + why);
    } else if (stated != null) {
      note(name, Labels.of(stated) + ", as --" + name + " says");
    }
    return shown != null ? shown : stated;
  }

  public void contradict(String name, String value, String why) {
    if (selfDescribing && !options.isAimed(name)) {
      warn(
          ReadingsCode.OPTION_NOT_APPLIED,
          "--%s %s was not applied to this file, since %s. To silence this, set it under files in duos.conf for only the files that need it."
              .formatted(name, value, why));
    } else {
      problems.add(
          ReadingsCode.OPTION_CONTRADICTED
              .error(
                  "--%s %s contradicts the file, since %s, so it was not read. Drop the option, or set it under files in duos.conf for only the files that need it."
                      .formatted(name, value, why))
              .in(source));
    }
  }

  public boolean allowReading() {
    return needs.isEmpty() && problems.stream().noneMatch(Problem::isError);
  }

  public ReadingsPlan plan(String kind, List<ReadingsPart> parts) {
    List<Problem> all = new ArrayList<>(problems);
    if (!needs.isEmpty()) {
      all.add(
          ReadingsCode.OPTION_NEEDED
              .error(
                  "The file does not say all that is needed, so it was not read. Add "
                      + String.join("; ", needs.stream().map(NeededOption::text).toList())
                      + ". An option can also stand in duos.conf.")
              .in(source));
    }
    if (!allowReading()) {
      all.removeIf(problem -> !problem.isError());
    }
    return new ReadingsPlan(
        allowReading() ? parts : List.of(),
        all,
        Stream.concat(Stream.of(source + ": " + kind), reasons.stream()).toList(),
        CellAccount.NONE,
        List.of(),
        needs);
  }
}
