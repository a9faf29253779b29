package uk.duos.core.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;

/** The kinds of day that time bands tell apart. A bank holiday is a weekday. */
public enum DayType {
  WEEKDAY,
  WEEKEND;

  public static DayType of(LocalDate day) {
    DayOfWeek name = day.getDayOfWeek();
    return name == DayOfWeek.SATURDAY || name == DayOfWeek.SUNDAY ? WEEKEND : WEEKDAY;
  }
}
