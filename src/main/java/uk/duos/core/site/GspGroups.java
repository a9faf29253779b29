package uk.duos.core.site;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The fourteen regions, and the regional distributor of each. */
public final class GspGroups {
  /** In the order of distributors 10 to 23. */
  public static final List<String> ALL =
      List.of("_A", "_B", "_C", "_D", "_E", "_F", "_G", "_P", "_N", "_J", "_H", "_K", "_L", "_M");

  private static final int FIRST_DISTRIBUTOR = 10;

  private GspGroups() {}

  /** The home group of a regional distributor. An independent one has none. */
  public static Optional<String> homeOf(String distributor) {
    int index =
        distributor.matches("\\d{2}") ? Integer.parseInt(distributor) - FIRST_DISTRIBUTOR : -1;
    return index >= 0 && index < ALL.size() ? Optional.of(ALL.get(index)) : Optional.empty();
  }

  /** The id of a group's regional distributor. */
  public static String distributorOf(String group) {
    return Integer.toString(FIRST_DISTRIBUTOR + ALL.indexOf(group));
  }

  /** Reads {@code _L}, {@code L} or {@code l}. */
  public static Optional<String> parse(String text) {
    String group = "_" + text.strip().replaceFirst("^_", "").toUpperCase(Locale.ROOT);
    return ALL.contains(group) ? Optional.of(group) : Optional.empty();
  }
}
