package uk.duos.input.readings.detect;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.input.cell.Texts;
import uk.duos.input.table.RawRow;

/** The values of a column whose meaning is not settled, as far as they are few. */
final class WatchedColumn {
  private static final int MOST_VALUES = 24;
  private static final int MOST_METERS = 100_000;
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d{1,18}");

  final int index;
  final String heading;

  /** The values that are not blank, in the order met. */
  final Set<String> values = new LinkedHashSet<>();

  /** Whether there are more values than are kept. */
  boolean many;

  /** The values that it has on the later of two rows that clash. */
  final Set<String> onLaterRows = new LinkedHashSet<>();

  /** The first two lines that clash and that it tells apart. */
  @Nullable String clash;

  /** Whether each row so far holds a whole number, one more than the row before. */
  boolean countsUp = true;

  boolean hasBlanks;
  boolean variesWithinMeter;

  private final Map<String, String> byMeter = new HashMap<>();
  private byte @Nullable [] lastBytes;
  private String last = "";
  private @Nullable String lastMeter;

  WatchedColumn(int index, String heading) {
    this.index = index;
    this.heading = heading;
  }

  void see(RawRow row, String meter) {
    if (many) {
      return;
    }
    if (lastBytes == null || !row.holds(index, lastBytes)) {
      lastBytes = row.copy(index);
      String before = last;
      last =
          Texts.isPlaceholder(row.text(index))
              ? ""
              : Normalizer.normalize(row.text(index), Normalizer.Form.NFC);
      countsUp =
          countsUp
              && WHOLE_NUMBER.matcher(last).matches()
              && (before.isEmpty() || Long.parseLong(last) == Long.parseLong(before) + 1);
      hasBlanks |= last.isEmpty();
      many = !last.isEmpty() && values.add(last) && values.size() > MOST_VALUES;
    } else {
      countsUp = false;
      if (meter.equals(lastMeter)) {
        return;
      }
    }
    lastMeter = meter;
    if (!variesWithinMeter && byMeter.size() < MOST_METERS) {
      variesWithinMeter = !byMeter.computeIfAbsent(meter, unused -> last).equals(last);
    }
  }

  String key() {
    return Texts.key(heading);
  }

  boolean varies() {
    return values.size() + (hasBlanks ? 1 : 0) > 1;
  }

  boolean all(Predicate<String> test) {
    return !values.isEmpty() && values.stream().allMatch(test);
  }

  boolean any(Predicate<String> test) {
    return values.stream().anyMatch(test);
  }
}
