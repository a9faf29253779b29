package uk.duos.input.table;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A column that a reader looks for. Headings match whatever their case, spaces and punctuation.
 *
 * @param synonyms other headings for it, the likeliest first
 */
public record Column(String name, List<String> synonyms) {
  private static final Pattern REMARK =
      Pattern.compile("(?i)[(\\[](?!\\s*(?:[mk]?w|[mk]?wh|m?va)\\s*[)\\]])[^()\\[\\]]*[)\\]]");

  /** The rank of a heading that does not name the column. */
  static final int NO_MATCH = Integer.MAX_VALUE;

  public static Column of(String name, String... synonyms) {
    return new Column(name, List.of(synonyms));
  }

  public boolean matches(String heading) {
    return rank(heading) != NO_MATCH;
  }

  /** How well a heading names the column: lower is better. A remark in brackets is allowed. */
  int rank(String heading) {
    int exact = position(Texts.key(heading));
    if (exact >= 0 || (heading.indexOf('(') < 0 && heading.indexOf('[') < 0)) {
      return exact >= 0 ? exact : NO_MATCH;
    }
    int bare = position(Texts.key(REMARK.matcher(heading).replaceAll("")));
    return bare >= 0 ? bare + synonyms.size() + 1 : NO_MATCH;
  }

  private int position(String key) {
    if (Texts.key(name).equals(key)) {
      return 0;
    }
    for (int i = 0; i < synonyms.size(); i++) {
      if (Texts.key(synonyms.get(i)).equals(key)) {
        return i + 1;
      }
    }
    return -1;
  }
}
