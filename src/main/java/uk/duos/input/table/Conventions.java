package uk.duos.input.table;

import java.util.Optional;
import uk.duos.input.cell.DateEvidence;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Texts;

/** What a whole table shows about how its numbers and dates are written. */
public record Conventions(Numbers numbers, DateEvidence dates) {
  private static final int SHORTEST_PERIOD = "1/1/25-2/1/25".length();

  public void learn(String text) {
    numbers.learn(text);
    if (text.length() >= SHORTEST_PERIOD && Dates.dependsOnOrder(text)) {
      for (String end : Dates.ends(text)) {
        dates.learn(end.strip());
      }
    } else {
      dates.learn(text);
    }
  }

  /**
   * What to warn of if the dates are read day first but look as if they were written month first.
   */
  public Optional<String> doubt() {
    String example = dates.either();
    boolean mixed = dates.dayFirst() != null && dates.monthFirst() != null;
    return example != null
            && (mixed || (dates.suggestsMonthFirst() && !dates.isInOrderOnlyMonthFirst()))
        ? Optional.of(
            "Dates such as "
                + Texts.quote(example)
                + " were read day first, but may have been written"
                + " month first. If so, write them as YYYY-MM-DD.")
        : Optional.empty();
  }
}
