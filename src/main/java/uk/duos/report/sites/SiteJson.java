package uk.duos.report.sites;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.report.page.PageData;

/** The compact forms in which the sites' values go into the page. */
final class SiteJson {
  private SiteJson() {}

  /** A value that is JSON already. */
  record Written(String json) {}

  static List<@Nullable Object> row(@Nullable Object... values) {
    return Arrays.asList(values);
  }

  /** Months since January 2000. */
  static int month(YearMonth month) {
    return (month.getYear() - 2000) * 12 + month.getMonthValue() - 1;
  }

  /** Whole pence, which a script can add up exactly. */
  static BigDecimal pence(BigDecimal pounds) {
    return pounds.movePointRight(2);
  }

  /** Clock half hours since the start of its month, of a time such as 2025-06-06T16:30+01:00. */
  static @Nullable Integer halfHourOfMonth(@Nullable String time) {
    return time == null
        ? null
        : (Integer.parseInt(time, 8, 10, 10) - 1) * SettlementDays.SLOTS
            + Integer.parseInt(time, 11, 13, 10) * 2
            + Integer.parseInt(time, 14, 16, 10) / 30;
  }

  /** Maps, lists, numbers and text as JSON. A map's keys are written in order. */
  static String text(Object value) {
    StringBuilder text = new StringBuilder();
    write(text, value);
    return text.toString();
  }

  static PageData block(String name, Object value) {
    return PageData.of(name, text(value));
  }

  /** What a block takes in the page, with its element. */
  static long sizeInPage(PageData block) {
    return block.size() + 100L;
  }

  static void write(StringBuilder out, @Nullable Object value) {
    if (value instanceof String text) {
      JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
      out.append('"');
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (int i = 0; i < list.size(); i++) {
        write(i == 0 ? out : out.append(','), list.get(i));
      }
      out.append(']');
    } else if (value instanceof Map<?, ?> map) {
      out.append('{');
      String comma = "";
      for (Map.Entry<?, ?> entry : new TreeMap<Object, Object>(map).entrySet()) {
        write(out.append(comma), entry.getKey());
        write(out.append(':'), entry.getValue());
        comma = ",";
      }
      out.append('}');
    } else if (value instanceof int[] numbers) {
      out.append('[');
      for (int i = 0; i < numbers.length; i++) {
        (i == 0 ? out : out.append(',')).append(numbers[i]);
      }
      out.append(']');
    } else if (value instanceof Written written) {
      out.append(written.json());
    } else {
      out.append(value);
    }
  }
}
