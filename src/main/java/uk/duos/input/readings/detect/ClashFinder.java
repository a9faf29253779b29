package uk.duos.input.readings.detect;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Channel;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.decode.IntervalRowDecoder;
import uk.duos.input.readings.layout.IndexedDay;
import uk.duos.input.readings.layout.MeasuredQuantity;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingTerms;
import uk.duos.input.readings.layout.ReadingUnit;
import uk.duos.input.readings.layout.ReadingsLayout;
import uk.duos.input.readings.layout.StampReader;
import uk.duos.input.table.RawRow;

/**
 * Finds the columns that tell apart two rows with different values for one time. A first pass notes
 * which times come twice, and only if some do does a second compare their rows. A correction, whose
 * version or time of issue shows that the later row is the newer, is no clash.
 */
final class ClashFinder {
  private static final int MOST_DAYS = 500_000;
  private static final int MOST_REPEATS = 5_000;
  private static final int STEP_SECONDS = 300;

  private record Day(
      String meter, @Nullable Channel channel, @Nullable ReadingUnit unit, int number) {}

  private record Slot(Day day, int step) {}

  private final ReadingOptions options;

  private final ReadingsLayout layout;
  private final List<WatchedColumn> watched;
  private final Map<Day, BitSet> seen = new HashMap<>();
  private final Set<Slot> repeated = new HashSet<>();
  private final Map<Slot, Map.Entry<Long, List<String>>> newestRows = new HashMap<>();
  private boolean comparing;

  // Those of the last row, which the next usually shares.
  private @Nullable Day day;
  private @Nullable MeasuredQuantity lastMeaning;
  private @Nullable Channel channel;
  private BitSet steps = new BitSet();

  ClashFinder(ReadingsLayout layout, List<WatchedColumn> watched, ReadingOptions options) {
    this.options = options;
    this.layout = layout;
    this.watched = watched;
  }

  /** Ends the first pass, and says whether a second is needed. */
  boolean startComparing() {
    seen.clear();
    comparing = true;
    return !repeated.isEmpty() && watched.stream().anyMatch(WatchedColumn::varies);
  }

  /** Takes a row whose date and time have just been read. */
  void see(RawRow row, StampReader stamp, String meter, MeasuredQuantity meaning) {
    int seconds = watched.isEmpty() ? -1 : secondsOf(row, stamp);
    if (seconds < 0) {
      return;
    }
    if (day == null
        || day.number != stamp.day
        || !meaning.equals(lastMeaning)
        || !day.meter.equals(meter)) {
      channel =
          meaning.equals(lastMeaning)
              ? channel
              : meaning.channel() != null
                  ? meaning.channel()
                  : ReadingTerms.channel(meaning, options);
      lastMeaning = meaning;
      day = new Day(meter, channel, meaning.unit(), stamp.day);
      if (seen.size() == MOST_DAYS) {
        seen.clear();
      }
      steps = seen.computeIfAbsent(day, key -> new BitSet());
    }
    int step = seconds / STEP_SECONDS;
    if (comparing) {
      Slot slot = new Slot(day, step);
      if (repeated.contains(slot)) {
        Map.Entry<Long, List<String>> newest = newestRows.get(slot);
        if (newest == null || compare(row, newest)) {
          newestRows.put(slot, Map.entry(row.line(), row.texts()));
        }
      }
    } else if (!steps.get(step)) {
      steps.set(step);
    } else if (repeated.size() < MOST_REPEATS) {
      repeated.add(new Slot(day, step));
    }
  }

  /** A number that two rows of a day share if they are for one time, or -1 if that is not known. */
  private int secondsOf(RawRow row, StampReader stamp) {
    return switch (layout.timing().form()) {
      case DAY_OF_PERIODS, DAY_OF_TIMES -> 0;
      case POSITIONS -> -1;
      case PERIODS -> IntervalRowDecoder.period(row, layout.timing().time()) * STEP_SECONDS;
      case STAMPS -> {
        if (stamp.hasOffset()) {
          yield IndexedDay.SECONDS + Math.max(stamp.seconds, 0) - stamp.offset;
        }
        boolean twiceOnTheClock =
            stamp.seconds >= 3600 && stamp.seconds <= 7200 && IndexedDay.of(stamp.day).isAutumn();
        yield twiceOnTheClock ? -1 : IndexedDay.SECONDS + Math.max(stamp.seconds, 0);
      }
    };
  }

  /** Notes the columns that tell a row from an earlier one, and says whether it is the newer. */
  private boolean compare(RawRow row, Map.Entry<Long, List<String>> other) {
    IntFunction<String> earlier = i -> i < other.getValue().size() ? other.getValue().get(i) : "";
    boolean clash =
        Arrays.stream(layout.valueColumns()).anyMatch(i -> differ(earlier.apply(i), row.text(i)));
    boolean newer = false;
    for (WatchedColumn column : watched) {
      String before = earlier.apply(column.index);
      String now = row.text(column.index);
      if (before.equalsIgnoreCase(now)) {
        continue;
      }
      // Past the limit, a repeat that was not compared might be the older.
      if (repeated.size() < MOST_REPEATS
          && ColumnWords.supersedes(
              column,
              now,
              before,
              Objects.requireNonNullElse(options.dateOrder(), Dates.Order.DMY))) {
        newer = true;
      } else if (clash) {
        column.clash = column.clash != null ? column.clash : other.getKey() + " and " + row.line();
        if (!column.many) {
          column.onLaterRows.add(now);
        }
      }
    }
    return newer;
  }

  private static boolean differ(String one, String other) {
    BigDecimal first = Numbers.parse(one.replace(',', '.'), Numbers.Mark.POINT);
    BigDecimal second = Numbers.parse(other.replace(',', '.'), Numbers.Mark.POINT);
    return (first != null && second != null)
        ? first.compareTo(second) != 0
        : !Texts.isPlaceholder(one) && !Texts.isPlaceholder(other) && !one.equals(other);
  }
}
