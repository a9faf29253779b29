package uk.duos.warehouse.rule;

import java.io.Serializable;
import java.time.YearMonth;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The command whose rows stand for each of some months. */
public record MonthOwners(NavigableMap<YearMonth, String> byMonth) implements Serializable {
  public static final String MONTH = "month";

  public Set<String> commands() {
    return Set.copyOf(byMonth.values());
  }

  public boolean holds(String command, YearMonth month) {
    return command.equals(byMonth.get(month));
  }

  /** The months between two, both included, which are written as they are stored. */
  public NavigableMap<YearMonth, String> between(String first, String last) {
    return byMonth.subMap(YearMonth.parse(first), true, YearMonth.parse(last), true);
  }

  public MonthOwners without(Collection<YearMonth> months) {
    NavigableMap<YearMonth, String> rest = new TreeMap<>(byMonth);
    months.forEach(rest::remove);
    return new MonthOwners(rest);
  }

  /** The same, with some months given to a command. */
  public MonthOwners with(Collection<YearMonth> months, String command) {
    NavigableMap<YearMonth, String> all = new TreeMap<>(byMonth);
    months.forEach(month -> all.put(month, command));
    return new MonthOwners(all);
  }
}
