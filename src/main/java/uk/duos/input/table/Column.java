package uk.duos.input.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Texts;

/**
 * A column that a reader looks for. Headings match whatever their case, spaces and punctuation.
 *
 * @param synonyms other headings for it, the likeliest first
 */
public record Column(String name, List<String> synonyms, List<String> keys) {
  private static final Pattern REMARK =
      Pattern.compile("(?i)[(\\[](?!\\s*(?:[mk]?w|[mk]?wh|m?va)\\s*[)\\]])[^()\\[\\]]*[)\\]]");

  /** The rank of a heading that does not name the column. */
  static final int NO_MATCH = Integer.MAX_VALUE;

  /** Works out the keys: the name and the synonyms, as headings are compared. */
  public Column(String name, List<String> synonyms) {
    this(
        name, synonyms, Stream.concat(Stream.of(name), synonyms.stream()).map(Texts::key).toList());
  }

  public static Column of(String name, String... synonyms) {
    return new Column(name, List.of(synonyms));
  }

  public boolean matches(String heading) {
    return rank(keys(), keysOf(heading)) != NO_MATCH;
  }

  /** A heading as it stands and, if it has a remark in brackets, without that. */
  static List<String> keysOf(String heading) {
    return heading.indexOf('(') < 0 && heading.indexOf('[') < 0
        ? List.of(Texts.key(Numbers.whole(heading)))
        : List.of(Texts.key(heading), Texts.key(REMARK.matcher(heading).replaceAll("")));
  }

  /** How well a heading names a column: lower is better. */
  static int rank(List<String> columnKeys, List<String> headingKeys) {
    for (int form = 0; form < headingKeys.size(); form++) {
      int position = columnKeys.indexOf(headingKeys.get(form));
      if (position >= 0) {
        return form * columnKeys.size() + position;
      }
    }
    return NO_MATCH;
  }
}
