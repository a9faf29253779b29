package uk.duos.input.sheet;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A cell that holds something. A formula gives the value that was saved with it.
 *
 * @param row counted from 1
 * @param column counted from 0, so that column A is 0
 * @param text the text as typed; a number in plain digits; a date or time in ISO form; an error as
 *     Excel shows it
 * @param number the value of a numeric cell, to Excel's 15 digits, so without binary noise
 * @param dateTime the value of a cell that is formatted as a date or a time, to the second
 * @param format the number format, such as {@code #,##0}
 * @param error whether it holds an error, or a formula that was saved without its value
 */
public record Cell(
    int row,
    int column,
    String text,
    @Nullable BigDecimal number,
    @Nullable LocalDateTime dateTime,
    String format,
    boolean struck,
    boolean error) {

  /** The text of a formula that was saved without its value. */
  public static final String UNCALCULATED = "#UNCALCULATED!";

  /** The cell's name, such as {@code D14}. */
  public String reference() {
    return columnName(column) + row;
  }

  /** Whether it is formatted as a date or a time. */
  public boolean isDate() {
    return dateTime != null;
  }

  /** The letters of a column counted from 0. */
  public static String columnName(int column) {
    return (column < 26 ? "" : columnName(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
