package uk.duos.core.meter;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;

/**
 * Gathers deliveries in any order, and gives the current readings. Not safe for several threads.
 */
public final class Deliveries implements Readings {
  private static final Comparator<Received> ORDER =
      Comparator.comparingLong(Received::run)
          .thenComparing(Received::delivery, Delivery.ORDER_IN_LOAD);

  /** A delivery, and the load that brought it. */
  public record Received(Receipt receipt, Delivery delivery) {
    public long run() {
      return receipt.run();
    }
  }

  /** One meter-day's deliveries, which are put in order and merged when first asked for. */
  private static final class Day {
    /** Most days have one delivery, and need no list that can grow. */
    private List<Received> received = List.of();

    private @Nullable MeterDay merged;

    void add(Received delivery) {
      merged = received.isEmpty() ? delivery.delivery().day() : null;
      if (received.isEmpty()) {
        received = List.of(delivery);
      } else {
        received = received.size() == 1 ? new ArrayList<>(received) : received;
        received.add(delivery);
      }
    }

    List<Received> history() {
      if (received.size() > 1) {
        received.sort(ORDER);
      }
      return Collections.unmodifiableList(received);
    }

    MeterDay merged() {
      if (merged == null) {
        merged =
            UnchangedReadings.removeFrom(history()).stream()
                .map(each -> each.delivery().day())
                .reduce(MeterDay::then)
                .orElseThrow();
      }
      return merged;
    }
  }

  private final Map<String, Map<LocalDate, Day>> meters = new HashMap<>();

  public void add(long run, Delivery delivery) {
    add(Receipt.of(run), delivery);
  }

  public void add(Receipt receipt, Delivery delivery) {
    MeterDay day = delivery.day();
    meters
        .computeIfAbsent(day.meter(), unused -> new HashMap<>(64))
        .computeIfAbsent(day.date(), unused -> new Day())
        .add(new Received(receipt, delivery));
  }

  @Override
  public @Nullable MeterDay day(String meter, LocalDate date) {
    Day day = days(meter).get(date);
    return day == null ? null : day.merged();
  }

  /** Every delivery of a meter's day, earliest first. */
  public List<Received> history(String meter, LocalDate date) {
    Day day = days(meter).get(date);
    return day == null ? List.of() : day.history();
  }

  /**
   * The delivery whose reading counts in one half hour. Of several versions of a file that have the
   * reading, it is the latest.
   */
  public Optional<Received> origin(String meter, LocalDate date, Channel channel, int period) {
    List<Received> history = history(meter, date);
    List<Received> changes = UnchangedReadings.removeFrom(history);
    Series current = null;
    Received origin = null;
    for (int i = 0; i < history.size(); i++) {
      Series whole = history.get(i).delivery().day().series(channel);
      Series changed = changes.get(i).delivery().day().series(channel);
      if (whole != null && changed != null) {
        long taken = current == null ? changed.present() : current.replacedBy(changed);
        current = current == null ? changed : current.then(changed);
        if (origin != null && origin.receipt().input().equals(history.get(i).receipt().input())) {
          taken |= current.sameAs(whole);
        }
        origin = (taken >>> period & 1) != 0 ? history.get(i) : origin;
      }
    }
    return Optional.ofNullable(origin);
  }

  public Set<String> meters() {
    return Collections.unmodifiableSet(meters.keySet());
  }

  /** The meters that sort before one. */
  public List<String> metersBefore(String meter) {
    return meters.keySet().stream().filter(id -> id.compareTo(meter) < 0).toList();
  }

  /** The days on which a meter has any delivery, in no order. */
  public Set<LocalDate> dates(String meter) {
    return Collections.unmodifiableSet(days(meter).keySet());
  }

  /** From the first to the last day on which any meter has a whole day of readings. */
  public Optional<DateRange> wholeDays() {
    return meters.values().stream()
        .flatMap(days -> days.values().stream())
        .map(Day::merged)
        .filter(MeterDay::isWhole)
        .map(day -> DateRange.of(day.date()))
        .reduce(DateRange::span);
  }

  /** Lets go of a meter that is finished with. */
  public void forget(String meter) {
    meters.remove(meter);
  }

  private Map<LocalDate, Day> days(String meter) {
    return meters.getOrDefault(meter, Map.of());
  }
}
