package uk.duos.input.readings.layout;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * An option that a file cannot be read without.
 *
 * @param choices its likely values. An MPAN has none.
 * @param question what the file leaves open
 */
public record NeededOption(String name, List<String> choices, String question)
    implements Serializable {
  /** The flags to choose among, and the question. */
  String text() {
    List<String> flags =
        (choices.isEmpty() ? List.of(name.toUpperCase(Locale.ROOT)) : choices)
            .stream().map(choice -> "--" + name + " " + choice).toList();
    int last = flags.size() - 1;
    return (last == 0 ? "" : String.join(", ", flags.subList(0, last)) + " or ")
        + flags.get(last)
        + " ("
        + question
        + ")";
  }
}
