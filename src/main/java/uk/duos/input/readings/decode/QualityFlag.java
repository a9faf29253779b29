package uk.duos.input.readings.decode;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsCode;
import uk.duos.input.table.RawRow;

/** What a file says about the quality of a reading. */
public enum QualityFlag {
  ACTUAL,
  ESTIMATED,
  /** There was no reading, so a zero beside it is only padding. */
  MISSING,
  UNKNOWN;

  private static final Pattern ACTUALS =
      Pattern.compile("a\\d?|aae\\d?|c|act|actual.*|measured|metered|valid(ated)?|real|ok|good");
  private static final Pattern ESTIMATES =
      Pattern.compile(
          "z?ea?\\d{0,2}|est|estimat.*|substitut.*|interpolat.*|calculated|profiled|derived");
  private static final Pattern ABSENT = Pattern.compile("m|missing|unknown|nodata|noread(ing)?");

  /**
   * Reads a flag.
   *
   * @param heading a yes or no answers it, as under "Estimated?"
   */
  public static QualityFlag of(String text, String heading) {
    String key = Texts.key(text);
    if (text.equals("-") || ABSENT.matcher(key).matches()) {
      return MISSING;
    } else if (Texts.isPlaceholder(text) || ACTUALS.matcher(key).matches()) {
      return ACTUAL;
    } else if (ESTIMATES.matcher(key).matches()) {
      return ESTIMATED;
    }
    boolean asksEstimated = Texts.key(heading).matches("(is)?est.*|.*estimat.*");
    boolean yes = key.matches("y|yes|true|1");
    if (asksEstimated == Texts.key(heading).contains("actual")
        || !(yes || key.matches("n|no|false|0"))) {
      return UNKNOWN;
    }
    return yes == asksEstimated ? ESTIMATED : ACTUAL;
  }

  /** Reads a flag, by the user's own {@code flags} if they name it. */
  public static QualityFlag of(String text, String heading, ReadingOptions options) {
    String mapped = options.mapped("flags", text);
    return mapped == null ? of(text, heading) : valueOf(mapped.toUpperCase(Locale.ROOT));
  }

  /** Reads the flags of a file's rows, remembering each spelling. */
  public static final class Reader {
    private static final int MOST_REMEMBERED = 1000;

    private final Map<String, QualityFlag> known = new HashMap<>();
    private final ReadingOptions options;
    private final ReadingFaults faults;

    // The last known word, which the next row usually repeats.
    private byte[] lastWord = new byte[0];
    private int lastCell = -1;
    private QualityFlag lastFlag = ACTUAL;

    public Reader(ReadingOptions options, ReadingFaults faults) {
      this.options = options;
      this.faults = faults;
    }

    /** The flag in a cell, or actual if the column is -1. */
    public QualityFlag read(RawRow row, int cell, String heading) {
      if (cell < 0 || row.start(cell) == row.end(cell)) {
        return ACTUAL;
      }
      byte only = row.end(cell) - row.start(cell) == 1 ? row.bytes()[row.start(cell)] : 0;
      if (only == 'A' || only == 'E') {
        return only == 'A' ? ACTUAL : ESTIMATED;
      } else if (cell != lastCell || lastFlag == UNKNOWN || !row.holds(cell, lastWord)) {
        lastFlag = read(row.text(cell), heading, row.line());
        lastCell = cell;
        lastWord = row.copy(cell);
      }
      return lastFlag;
    }

    private QualityFlag read(String text, String heading, long line) {
      if (known.size() > MOST_REMEMBERED) {
        known.clear();
      }
      QualityFlag flag =
          known.computeIfAbsent(heading + "\n" + text, unused -> of(text, heading, options));
      if (flag == UNKNOWN) {
        faults.warning(
            ReadingsCode.READING_FLAG_UNKNOWN,
            line,
            null,
            null,
            () ->
                "The flag "
                    + Texts.quote(text)
                    + " is not known, so its readings count as estimates."
                    + " Write A or E, or say what it means under flags in duos.conf.");
      }
      return flag;
    }
  }
}
