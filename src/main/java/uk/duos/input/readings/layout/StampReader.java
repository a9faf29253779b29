package uk.duos.input.readings.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.input.cell.ByteScanner;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Stamp;
import uk.duos.input.table.RawRow;

/**
 * Reads the date and time of each row. The usual spellings are read straight from the bytes, and
 * the date of any other is remembered from row to row.
 */
public final class StampReader {
  private static final int MOST_REMEMBERED = 20_000;
  private static final int MOST_SECONDS_OFF = 29;
  private static final int ISO_LENGTH = 10;
  private static final Pattern RANGE =
      Pattern.compile("(?i)(?<=:\\d\\d(?: ?[ap]m)?) *(?:-|to|\u2013) *\\d{1,2}:\\d\\d.*");

  /** The last date that was read, in days since 1970. */
  public int day;

  /** Its time as {@link Stamp#seconds} has it. */
  public int seconds;

  /** Its offset as {@link Stamp#offset} has it. */
  public int offset;

  private final Function<String, @Nullable Stamp> parser;
  private final Map<String, Stamp> dates = new HashMap<>();
  private byte[] lastDate = new byte[0];
  private int lastDay;

  /** The last ISO date, whose spelling is worth keeping once a second row has it. */
  private int isoDay;

  public StampReader(Function<String, @Nullable Stamp> parser) {
    this.parser = parser;
  }

  /** Whether a text is a span of times, such as {@code 00:00 - 00:30}. */
  public static boolean isRange(String text) {
    return RANGE.matcher(text).find();
  }

  /** The start of {@code 12/06/2024 16:00 - 16:30}. Without spaces, the end could be an offset. */
  public static String withoutEnd(String text) {
    int at = Math.max(text.indexOf(" - "), text.indexOf(" to "));
    return at > 0 && isRange(text) && text.substring(at).matches(" \\S+ \\d{1,2}:\\d\\d(:00)?")
        ? text.substring(0, at)
        : text;
  }

  /** A time of day, or the start of a span of them. */
  public static @Nullable Stamp time(String text) {
    String start = RANGE.matcher(text).replaceFirst("");
    return Dates.time(
        LocalDate.EPOCH,
        start.matches("\\d{1,3}") ? "0".repeat(4 - start.length()) + start : start);
  }

  public boolean hasOffset() {
    return offset != Stamp.NO_OFFSET;
  }

  /** Reads a date, with any time that follows it. */
  public boolean read(RawRow row, int cell) {
    byte[] bytes = row.bytes();
    int start = row.start(cell);
    int end = row.end(cell);
    int after = start + lastDate.length;
    if (after > start
        && after <= end
        && ByteScanner.startsWith(bytes, start, lastDate)
        && readRest(bytes, after, end)) {
      day = lastDay;
      return true;
    }
    return (readIso(bytes, start, end) && readRest(bytes, start + ISO_LENGTH, end))
        || readSlowly(row.text(cell));
  }

  /** Reads a time from a cell of its own, for the date that was last read. */
  public boolean readTime(RawRow row, int cell) {
    if (readClock(row.bytes(), row.start(cell), row.end(cell))) {
      return true;
    }
    Stamp time = time(row.text(cell));
    if (time != null) {
      setTime(time.seconds(), time.offset());
    }
    return time != null;
  }

  private boolean readIso(byte[] bytes, int at, int end) {
    if (end - at < ISO_LENGTH || bytes[at + 4] != '-' || bytes[at + 7] != '-') {
      return false;
    }
    int year = pair(bytes, at) * 100 + pair(bytes, at + 2);
    int month = pair(bytes, at + 5);
    int date = pair(bytes, at + 8);
    if (year < IndexedDay.FIRST_YEAR
        || year > IndexedDay.LAST_YEAR
        || month < 1
        || month > 12
        || date < 1
        || date > Month.of(month).minLength()) {
      return false;
    }
    day = (int) LocalDate.of(year, month, date).toEpochDay();
    if (day == isoDay) {
      lastDate = Arrays.copyOfRange(bytes, at, at + ISO_LENGTH);
      lastDay = day;
    }
    isoDay = day;
    return true;
  }

  private boolean readRest(byte[] bytes, int at, int end) {
    if (at == end) {
      setTime(Stamp.NO_TIME, Stamp.NO_OFFSET);
      return true;
    }
    return (bytes[at] == 'T' || bytes[at] == ' ') && readClock(bytes, at + 1, end);
  }

  /** Reads {@code HH:mm}, with any {@code :00} and then any {@code Z} or {@code +HH:00}. */
  private boolean readClock(byte[] bytes, int start, int end) {
    if (end - start < 5 || bytes[start + 2] != ':') {
      return false;
    }
    int hour = pair(bytes, start);
    int minute = pair(bytes, start + 3);
    int at = start + 5;
    if (end - at >= 3 && bytes[at] == ':' && pair(bytes, at + 1) == 0) {
      at += 3;
    }
    int ahead = Stamp.NO_OFFSET;
    if (end - at == 1 && bytes[at] == 'Z') {
      ahead = 0;
    } else if (end - at == 6
        && bytes[at] == '+'
        && bytes[at + 3] == ':'
        && pair(bytes, at + 4) == 0
        && (pair(bytes, at + 1) & ~1) == 0) {
      ahead = pair(bytes, at + 1) * 3600;
    } else if (at != end) {
      return false;
    }
    setTime(hour * 3600 + minute * 60, ahead);
    return hour >= 0 && hour < 24 && minute >= 0 && minute < 60;
  }

  /** Two digits, or a negative number that no sum with another pair can make good. */
  private static int pair(byte[] bytes, int at) {
    int tens = bytes[at] - '0';
    int units = bytes[at + 1] - '0';
    return tens < 0 || tens > 9 || units < 0 || units > 9 ? -10_000 : tens * 10 + units;
  }

  private boolean readSlowly(String text) {
    Stamp stamp = dates.get(text);
    if (stamp == null) {
      stamp = parser.apply(withoutEnd(text));
      if (stamp == null || !IndexedDay.isInRange(stamp.date().toEpochDay())) {
        return false;
      }
      if (dates.size() > MOST_REMEMBERED) {
        dates.clear();
      }
      dates.put(text, stamp);
    }
    day = (int) stamp.date().toEpochDay();
    setTime(stamp.seconds(), stamp.offset());
    lastDate = text.substring(0, stamp.dateLength()).getBytes(UTF_8);
    lastDay = day;
    return true;
  }

  /** 00:29:59, 00:30:07 and a day's end at 23:59 all stand for the round time. */
  private void setTime(int time, int ahead) {
    int late = (time + MOST_SECONDS_OFF) % 300 - MOST_SECONDS_OFF;
    seconds =
        time == IndexedDay.SECONDS - 60
            ? IndexedDay.SECONDS
            : time >= 0 && late <= MOST_SECONDS_OFF ? time - late : time;
    offset = ahead;
  }
}
