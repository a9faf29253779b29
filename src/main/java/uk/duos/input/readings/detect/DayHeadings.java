package uk.duos.input.readings.detect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.IndexedDay;
import uk.duos.input.readings.layout.IntervalEdge;
import uk.duos.input.readings.layout.ReadingsCode;
import uk.duos.input.table.Refusal;

/** Finds the runs of headings that number or time the intervals of a day. */
final class DayHeadings {
  private static final int HALF_HOUR = SettlementDays.HALF_HOUR_SECONDS;
  private static final int FEWEST_PERIODS = 46;
  private static final int FEWEST_TIMES = 3;
  private static final String CLOCK = "(\\d{1,2})[:.](\\d\\d)(?::00)? ?([ap]m)?";
  private static final Pattern TIME =
      Pattern.compile("(?i)(?<![\\d:.])" + CLOCK + "( *(?:-|to|\u2013) *" + CLOCK + ")?(?!\\d)");
  private static final Pattern NUMBER =
      Pattern.compile("(?<!\\d)(\\d{1,2}_\\d\\d|\\d{1,4})(?=\\D*$)");
  private static final Pattern EXTRA =
      Pattern.compile("(?i).*(?:extra|dst|gmt|bst|clock|long).*|\\D*(?:49|50)|\\D*0?[12]:[03]0.*");

  /**
   * One day's worth of columns.
   *
   * @param stem the words that the headings share
   * @param columns in order of time, taking 00:00 as the first unless the labels are ends
   * @param labels which end the times name, if they are times and their order shows it
   */
  record Run(
      String stem,
      boolean timed,
      int seconds,
      @Nullable IntervalEdge labels,
      List<Integer> columns,
      List<Integer> repeats) {}

  /** A heading's number: seconds if it was written as a time. */
  private record Tag(int column, String stem, int number, boolean clock, boolean range) {}

  private DayHeadings() {}

  static boolean present(List<String> headings) {
    return headings.size() > FEWEST_TIMES
        && groups(headings).stream().anyMatch(DayHeadings::isLongEnough);
  }

  /** Stricter than {@link #present}, which a row of sums such as 12.45 also passes. */
  static boolean coverADay(List<String> headings) {
    try {
      return runs(headings).stream().anyMatch(run -> run.columns.size() >= FEWEST_PERIODS);
    } catch (Refusal uneven) {
      return false;
    }
  }

  static List<Run> runs(List<String> headings) {
    List<Run> runs = new ArrayList<>();
    Collection<List<Tag>> groups = groups(headings);
    // A column of another day-long block is never one of this block's spare ones.
    List<String> apart = new ArrayList<>(headings);
    groups.stream()
        .filter(group -> group.size() >= FEWEST_PERIODS)
        .flatMap(List::stream)
        .forEach(tag -> apart.set(tag.column, ""));
    for (List<Tag> group : groups) {
      Run run = isLongEnough(group) ? run(group, headings, apart) : null;
      if (run != null && runs.stream().noneMatch(other -> other.repeats.containsAll(run.columns))) {
        runs.add(run);
      }
    }
    return runs;
  }

  /** Headings with the same words; a number that comes again starts another group. */
  private static Collection<List<Tag>> groups(List<String> written) {
    List<String> headings = ElapsedHeadings.asTimes(written);
    Map<String, List<Tag>> groups = new LinkedHashMap<>();
    Map<String, Integer> seen = new HashMap<>();
    for (int column = 0; column < headings.size(); column++) {
      Tag tag = tag(column, headings.get(column));
      if (tag != null) {
        String kind = Texts.key(tag.stem) + " " + tag.clock + " ";
        groups
            .computeIfAbsent(
                kind + seen.merge(kind + tag.number, 1, Integer::sum), key -> new ArrayList<>())
            .add(tag);
      }
    }
    groups.values().forEach(group -> addUnnumbered(group, headings));
    return groups.values();
  }

  /** A program that makes headings unique leaves the first alone: Type, Type2, Type3. */
  private static void addUnnumbered(List<Tag> group, List<String> headings) {
    Tag first = group.get(0);
    int column = group.size() < 2 ? -1 : 2 * first.column - group.get(1).column;
    if (column >= 0
        && !first.clock
        && !first.stem.isEmpty()
        && first.number > 0
        && Texts.key(headings.get(column)).equals(Texts.key(first.stem))
        && ColumnRoles.isFlagHeading(first.stem)) {
      group.add(0, new Tag(column, first.stem, first.number - 1, false, false));
    }
  }

  private static boolean isLongEnough(List<Tag> group) {
    return group.size() >= FEWEST_PERIODS
        || (group.size() >= FEWEST_TIMES
            && group.get(0).clock
            && group.get(0).number <= 3600
            && group.get(0).number % 900 == 0
            && group.stream().allMatch(tag -> tag.number % 900 == 0));
  }

  private static @Nullable Tag tag(int column, String written) {
    if (written.length() > 100) {
      return null;
    }
    // 1.00 may be a time, but 1.0 and 1.00E+00 are numbers.
    String heading = written.matches("\\d+\\.00") ? written : Numbers.whole(written);
    Matcher time =
        TIME.matcher(heading.replaceFirst("(?<!\\d)(\\d\\d)_(\\d\\d)_00(?!\\d)", "$1:$2"));
    if (time.find()) {
      int hour = Integer.parseInt(time.group(1));
      if (time.group(3) != null) {
        hour = hour % 12 + (time.group(3).equalsIgnoreCase("pm") ? 12 : 0);
      }
      // A period's number beside its time, or a spreadsheet's day zero, is no part of the stem.
      String stem = time.replaceFirst(" ").replaceAll("(?<!\\d)\\d{1,4}(?!\\d)", "").strip();
      time.reset().find();
      return new Tag(
          column,
          stem,
          hour * 3600 + Integer.parseInt(time.group(2)) * 60,
          true,
          time.group(4) != null);
    }
    Matcher number = NUMBER.matcher(heading);
    if (!number.find()) {
      return null;
    }
    int value = Integer.parseInt(number.group().replace("_", ""));
    return new Tag(column, number.replaceFirst(" ").strip(), value, false, false);
  }

  private static @Nullable Run run(List<Tag> group, List<String> headings, List<String> apart) {
    List<Tag> sorted = group.stream().sorted(Comparator.comparingInt(Tag::number)).toList();
    Tag lowest = sorted.get(0);
    if (lowest.clock) {
      return timed(group, headings, apart);
    } else if (lowest.number <= 1
        && sorted.get(sorted.size() - 1).number - lowest.number == sorted.size() - 1) {
      int size = sorted.size();
      int seconds =
          size <= SettlementDays.MOST_PERIODS
              ? HALF_HOUR
              : size >= 96 && size <= 100 ? HALF_HOUR / 2 : 0;
      return seconds == 0
          ? null
          : new Run(lowest.stem, false, seconds, null, columns(sorted), List.of());
    } else if (group.stream()
        .allMatch(tag -> tag.number % 100 % 15 == 0 && tag.number % 100 < 60)) {
      return timed(
          group.stream()
              .map(
                  tag ->
                      new Tag(
                          tag.column,
                          tag.stem,
                          tag.number / 100 * 3600 + tag.number % 100 * 60,
                          true,
                          false))
              .toList(),
          headings,
          apart);
    }
    throw uneven(lowest, headings);
  }

  private static Run timed(List<Tag> written, List<String> headings, List<String> apart) {
    List<Tag> group = forwards(written);
    Tag first = group.get(0);
    List<Tag> sorted = new ArrayList<>(group);
    sorted.replaceAll(
        tag ->
            tag.number == IndexedDay.SECONDS - 60
                ? new Tag(tag.column, tag.stem, IndexedDay.SECONDS, true, false)
                : tag);
    sorted.sort(Comparator.comparingInt(Tag::number));
    int step = sorted.get(1).number - sorted.get(0).number;
    boolean midnight = sorted.get(0).number == 0;
    if (step <= 0
        || (!midnight && sorted.get(0).number != step)
        || sorted.size() * step > SettlementDays.MOST_PERIODS * HALF_HOUR
        || IntStream.range(1, sorted.size())
            .anyMatch(i -> sorted.get(i).number - sorted.get(i - 1).number != step)) {
      throw uneven(first, headings);
    }
    IntervalEdge labels = null;
    if (first.range || first.number == 0) {
      labels = IntervalEdge.START;
    } else if (!midnight || (first.number == step && group.get(group.size() - 1).number == 0)) {
      labels = IntervalEdge.END;
      Collections.rotate(sorted, midnight ? -1 : 0);
    }
    if (sorted.size() * step == IndexedDay.SECONDS + step || stopsShort(sorted, step, apart)) {
      throw uneven(first, headings);
    }
    boolean elapsed = sorted.size() * step > IndexedDay.SECONDS;
    List<Integer> columns = columns(sorted);
    return new Run(
        first.stem,
        !elapsed,
        step,
        labels,
        columns,
        elapsed ? List.of() : repeats(columns, step, apart));
  }

  /** The times in the order of the day, where the columns run from its end to its start. */
  private static List<Tag> forwards(List<Tag> group) {
    List<Tag> tags = new ArrayList<>(group);
    long falls =
        IntStream.range(1, tags.size())
            .filter(i -> tags.get(i).number < tags.get(i - 1).number)
            .count();
    if (2 * falls > tags.size()) {
      Collections.reverse(tags);
    }
    return tags;
  }

  /** Whether the day's last column is there, under a heading that was not understood. */
  private static boolean stopsShort(List<Tag> sorted, int step, List<String> apart) {
    int next = sorted.get(sorted.size() - 1).column + sorted.get(1).column - sorted.get(0).column;
    return sorted.size() * step == IndexedDay.SECONDS - step
        && next >= 0
        && next < apart.size()
        && apart.get(next).matches("(?is).*(\\d|midnight).*");
  }

  /** The spare columns for the second autumn hour: at the far end, or beside the first. */
  private static List<Integer> repeats(List<Integer> columns, int step, List<String> headings) {
    int count = 3600 / step;
    int last = Collections.max(columns);
    int stride = Math.max(1, Math.abs(columns.get(1) - columns.get(0)));
    List<Integer> spare =
        IntStream.iterate(
                Collections.min(columns),
                i -> i < headings.size() && i <= last + (count + 1) * stride,
                i -> i + stride)
            .filter(i -> !columns.contains(i) && EXTRA.matcher(headings.get(i)).matches())
            .boxed()
            .toList();
    return spare.size() == count && columns.size() * step == IndexedDay.SECONDS ? spare : List.of();
  }

  private static List<Integer> columns(List<Tag> tags) {
    return tags.stream().map(Tag::column).toList();
  }

  private static Refusal uneven(Tag first, List<String> headings) {
    return new Refusal(
        ReadingsCode.LAYOUT_UNKNOWN,
        "The headings from "
            + Texts.quote(headings.get(first.column))
            + " do not step evenly through one day,"
            + " so the file was not read. Restore any missing column, or map periods under columns in duos.conf.");
  }
}
