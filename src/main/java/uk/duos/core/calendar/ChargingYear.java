package uk.duos.core.calendar;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** 1 April to 31 March, named by the year in which it starts. */
public record ChargingYear(int start) implements Serializable, Comparable<ChargingYear> {
  private static final Pattern WRITTEN = Pattern.compile("(\\d{4})\\s*[/-]\\s*(\\d{2}|\\d{4})");

  public static ChargingYear of(LocalDate day) {
    return new ChargingYear(day.getMonthValue() >= 4 ? day.getYear() : day.getYear() - 1);
  }

  /** Reads {@code 2025/26}, {@code 2025/2026} or {@code 2025-26}. */
  public static Optional<ChargingYear> parse(String text) {
    Matcher matcher = WRITTEN.matcher(text.strip());
    if (!matcher.matches()) {
      return Optional.empty();
    }
    int start = Integer.parseInt(matcher.group(1));
    return Integer.toString(start + 1).endsWith(matcher.group(2))
        ? Optional.of(new ChargingYear(start))
        : Optional.empty();
  }

  /** A span cut at each 1 April. */
  public static List<DateRange> split(DateRange span) {
    return IntStream.rangeClosed(of(span.from()).start, of(span.to()).start)
        .mapToObj(year -> new ChargingYear(year).days().intersect(span).orElseThrow())
        .toList();
  }

  public DateRange days() {
    return new DateRange(LocalDate.of(start, 4, 1), LocalDate.of(start + 1, 3, 31));
  }

  @Override
  public int compareTo(ChargingYear other) {
    return Integer.compare(start, other.start);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%d/%02d", start, (start + 1) % 100);
  }
}
