package uk.duos.report.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;

/** Numbers, dates and names as a British reader expects them, whatever the machine's locale. */
public final class Words {
  private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.US);
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("EEE d MMM uuuu, HH:mm", Locale.US);
  private static final Set<String> ACRONYMS =
      Set.of("mpan", "llfc", "gsp", "mic", "mec", "vat", "ldno", "ehv", "hv", "lv", "ssc", "tpr");
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "kwh", "kWh", "mwh", "MWh", "kva", "kVA", "kvarh", "kVArh", "mvarh", "MVArh", "kw", "kW",
          "mpans", "MPANs", "llfcs", "LLFCs");

  private static final Map<Enum<?>, String> NAMES = new ConcurrentHashMap<>();

  private Words() {}

  /** {@code £1,234.50} or {@code -£0.07}. */
  public static String pounds(BigDecimal pounds) {
    return signed(pounds.setScale(2, RoundingMode.HALF_UP));
  }

  /** {@code £1,235}, for a chart or a sentence in which pence would be noise. */
  public static String wholePounds(BigDecimal pounds) {
    return signed(pounds.setScale(0, RoundingMode.HALF_UP));
  }

  /** {@code 12,345.600}: thousands are separated, and the decimal places kept. */
  public static String number(BigDecimal number) {
    StringBuilder text = new StringBuilder(number.toPlainString());
    int point = text.indexOf(".");
    int first = number.signum() < 0 ? 1 : 0;
    for (int at = (point < 0 ? text.length() : point) - 3; at > first; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  public static String number(long number) {
    return number(BigDecimal.valueOf(number));
  }

  /** {@code 1 site} or {@code 1,200 sites}. */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A part of a whole as a percentage to one place, or null if the whole is zero. */
  public static @Nullable BigDecimal share(BigDecimal part, BigDecimal whole) {
    return whole.signum() == 0
        ? null
        : part.movePointRight(2).divide(whole, 1, RoundingMode.HALF_UP);
  }

  /** {@code Jun 2025}. */
  public static String month(YearMonth month) {
    return MONTH.format(month);
  }

  /** {@code Apr 2024 to Mar 2026}, or the one month. */
  public static String months(YearMonth first, YearMonth last) {
    return first.equals(last) ? month(first) : month(first) + " to " + month(last);
  }

  /** {@code 6 Jun 2025}. */
  public static String day(LocalDate day) {
    return DAY.format(day);
  }

  /** {@code 6 Jun 2025 to 9 Jun 2025}, or the one day. */
  public static String days(LocalDate first, LocalDate last) {
    return first.equals(last) ? day(first) : day(first) + " to " + day(last);
  }

  /** A UK clock time: {@code Fri 6 Jun 2025, 16:30 BST}. */
  public static String time(OffsetDateTime time) {
    OffsetDateTime clock = time.atZoneSameInstant(SettlementDays.UK).toOffsetDateTime();
    return TIME.format(clock) + (clock.getOffset().equals(ZoneOffset.UTC) ? " GMT" : " BST");
  }

  /** {@code EXCEEDED_CAPACITY} is {@code Exceeded capacity}. */
  public static String name(Enum<?> constant) {
    return NAMES.computeIfAbsent(constant, own -> heading(own.name()));
  }

  /** {@code max_demand_kva} is {@code Max demand kVA}. */
  public static String heading(String column) {
    StringJoiner words = new StringJoiner(" ");
    for (String word : column.toLowerCase(Locale.ROOT).split("_", -1)) {
      if (ACRONYMS.contains(word)) {
        words.add(word.toUpperCase(Locale.ROOT));
      } else if (SPELLINGS.containsKey(word) || words.length() > 0 || word.isEmpty()) {
        words.add(SPELLINGS.getOrDefault(word, word));
      } else {
        words.add(Character.toUpperCase(word.charAt(0)) + word.substring(1));
      }
    }
    return words.toString();
  }

  /** Text of at most this many characters, with an ellipsis if it was cut. */
  public static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  private static String signed(BigDecimal pounds) {
    return (pounds.signum() < 0 ? "-£" : "£") + number(pounds.abs());
  }
}
