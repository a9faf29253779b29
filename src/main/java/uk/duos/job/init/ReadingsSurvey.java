package uk.duos.job.init;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import uk.duos.core.problem.Problem;
import uk.duos.input.readings.ChannelTotal;
import uk.duos.input.readings.ReadingsPlanner;
import uk.duos.input.readings.layout.NeededOption;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsPlan;
import uk.duos.input.table.MeterIds;
import uk.duos.io.InputFile;

/**
 * The meters and days in a file of readings, and the options that it needs. An open option is tried
 * with its first choice, only to learn those.
 *
 * @param answered the options that the user gave
 * @param faults why nothing in it can be read, whatever the options
 */
record ReadingsSurvey(
    String place,
    List<ChannelTotal> totals,
    Map<String, String> answered,
    List<NeededOption> open,
    List<Problem> faults) {
  /** Stands for the meter of a file that names none. */
  static final String NO_METER = "9900000000015";

  /**
   * Reads a file. {@code forAll} holds the answers that were given for every file, and may gain
   * some.
   */
  static ReadingsSurvey of(
      InputFile file, Config settings, Questions questions, Map<String, String> forAll) {
    Map<String, String> answered = new LinkedHashMap<>();
    Map<String, String> tried = new HashMap<>();
    List<NeededOption> open = new ArrayList<>();
    while (true) {
      ReadingsPlan plan = plan(file, tried, settings);
      int before = tried.size();
      for (NeededOption option : plan.needs()) {
        if (!tried.containsKey(option.name())) {
          Optional<String> answer =
              Optional.ofNullable(forAll.get(option.name()))
                  .or(() -> ask(file, option, questions, forAll));
          answer.ifPresentOrElse(
              value -> answered.put(option.name(), value), () -> open.add(option));
          tried.put(
              option.name(),
              answer.orElse(option.choices().isEmpty() ? NO_METER : option.choices().get(0)));
        }
      }
      if (tried.size() == before) {
        ChannelTotal.Totals totals = ChannelTotal.of(plan);
        List<Problem> faults =
            totals.rows().isEmpty() && open.isEmpty()
                ? totals.decoded().problems()
                : tried.isEmpty() ? plan.problems() : List.of();
        return new ReadingsSurvey(
            file.name(),
            totals.rows(),
            answered,
            open,
            faults.stream().filter(Problem::isError).limit(1).toList());
      }
    }
  }

  private static Optional<String> ask(
      InputFile file, NeededOption option, Questions questions, Map<String, String> forAll) {
    String question =
        "%s needs its %s (%s).".formatted(file.name(), option.name(), option.question());
    if (option.choices().isEmpty()) {
      return questions.ask(question, List.of(), text -> Optional.ofNullable(MeterIds.core(text)));
    }
    return questions.ask(
        question
            + " Type '"
            + option.choices().get(0)
            + " for all', say, to answer for later files too.",
        option.choices(),
        text -> {
          Optional<String> choice =
              option.choices().stream()
                  .filter(one -> text.equalsIgnoreCase(one + " for all"))
                  .findFirst();
          choice.ifPresent(one -> forAll.put(option.name(), one));
          return choice;
        });
  }

  static ReadingsPlan plan(InputFile file, Map<String, String> options, Config settings) {
    return ReadingsPlanner.plan(
        file,
        ReadingOptions.resolve(
            ConfigFactory.parseMap(options), settings, file.location().address()),
        Long.MAX_VALUE);
  }

  boolean lacksMeter() {
    return open.stream().anyMatch(option -> option.choices().isEmpty());
  }
}
