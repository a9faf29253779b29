package uk.duos.report.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import uk.duos.core.problem.Problem;

/**
 * Respells a sentence of a CSV file for a reader. The files keep the forms that programs read, such
 * as {@code 2025-07-08}. Whatever is quoted, part of a name, or an example of what to type is kept.
 */
public final class Prose {
  private static final String STARTS = "(?<![^\\s(])(?<!\\bas )(?<!\\bas in )(?<!= )";
  private static final String ENDS = "(?=[.,;:)]*(?:\\s|$))";
  private static final String LONG = "[1-9]\\d{3,}(?:\\.\\d+)?";
  private static final Pattern RAW =
      Pattern.compile(
          "(?<![^\\s(])(?:'[^']*+'|\"[^\"]*+\")|--[a-z-]+ \\S+|"
              + STARTS
              + "(?:(?<time>\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(?::00)?(?:Z|[+-]\\d\\d:\\d\\d))"
              + "|(?<day>\\d{4}-\\d\\d-\\d\\d)"
              + "|(?<sign>-?£-?)(?<pounds>\\d{4,}(?:\\.\\d+)?)"
              + ("|(?<number>" + LONG + "(?= (?:k[VW]|p/|half hours))|(?<=rate is )" + LONG + ")")
              + "|(?<id>\\d\\d) (?<group>_[A-P]))"
              + ENDS);

  private static final Map<String, String> AREAS =
      Map.ofEntries(
          Map.entry("_A", "Eastern England"),
          Map.entry("_B", "East Midlands"),
          Map.entry("_C", "London"),
          Map.entry("_D", "Merseyside and North Wales"),
          Map.entry("_E", "West Midlands"),
          Map.entry("_F", "North East England"),
          Map.entry("_G", "North West England"),
          Map.entry("_H", "Southern England"),
          Map.entry("_J", "South East England"),
          Map.entry("_K", "South Wales"),
          Map.entry("_L", "South West England"),
          Map.entry("_M", "Yorkshire"),
          Map.entry("_N", "South Scotland"),
          Map.entry("_P", "North Scotland"));

  private Prose() {}

  /** The text with its times, days, sums and areas as a person writes them. */
  public static String readable(String text) {
    Matcher matcher = RAW.matcher(text);
    StringBuilder out = new StringBuilder();
    while (matcher.find()) {
      matcher.appendReplacement(out, Matcher.quoteReplacement(respelt(matcher)));
    }
    return matcher.appendTail(out).toString();
  }

  /** A problem's place and message. */
  public static String of(Problem problem) {
    return readable(problem.describe());
  }

  /** {@code South West England (distributor 22)}. */
  public static String area(String distributor, String gspGroup) {
    return area(gspGroup) + " (distributor " + distributor + ")";
  }

  /** A GSP group's name, or its code if it has none. */
  public static String area(String gspGroup) {
    return AREAS.getOrDefault(gspGroup, gspGroup);
  }

  private static String respelt(Matcher raw) {
    try {
      if (raw.group("time") != null) {
        return Words.time(OffsetDateTime.parse(raw.group()));
      } else if (raw.group("day") != null) {
        return Words.day(LocalDate.parse(raw.group()));
      }
    } catch (DateTimeException notADate) {
      return raw.group();
    }
    if (raw.group("pounds") != null) {
      return (raw.group("sign").contains("-") ? "-£" : "£")
          + Words.number(new BigDecimal(raw.group("pounds")));
    } else if (raw.group("number") != null) {
      return Words.number(new BigDecimal(raw.group()));
    }
    return raw.group("id") == null ? raw.group() : area(raw.group("id"), raw.group("group"));
  }
}
