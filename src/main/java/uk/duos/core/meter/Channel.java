package uk.duos.core.meter;

import java.util.List;

/** What a meter measures. */
public enum Channel {
  /** Active import, kWh. */
  AI,
  /** Active export, kWh. */
  AE,
  /** Reactive import, kVArh. */
  RI,
  /** Reactive export, kVArh. */
  RE;

  public static final List<Channel> ALL = List.of(values());
}
