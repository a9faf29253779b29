package uk.duos.report.tariffs;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One difference between two schedules.
 *
 * @param item the tariff, site or span of days
 * @param field the column that differs, or {@code added} or {@code removed} for a whole item
 * @param change after less before, where both are numbers
 */
public record ScheduleChange(
    String distributor,
    String gspGroup,
    String table,
    String item,
    String field,
    String before,
    String after,
    @Nullable BigDecimal change) {}
