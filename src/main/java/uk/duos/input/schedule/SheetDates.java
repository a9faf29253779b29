package uk.duos.input.schedule;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import uk.duos.input.sheet.Cell;
import uk.duos.input.table.Dates;
import uk.duos.input.table.Stamp;

/** The dates in a published workbook: serial numbers, or text with the day first. */
final class SheetDates {
  private static final int FIRST_YEAR = 2000;
  private static final int LAST_YEAR = 2100;

  private SheetDates() {}

  static Optional<LocalDate> of(@Nullable Cell cell) {
    return Optional.ofNullable(cell)
        .map(found -> Dates.parseAny(Wording.plain(found.text()), Dates.Order.DMY))
        .map(Stamp::date)
        .filter(date -> date.getYear() >= FIRST_YEAR && date.getYear() < LAST_YEAR);
  }
}
