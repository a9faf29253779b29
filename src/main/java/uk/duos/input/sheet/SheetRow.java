package uk.duos.input.sheet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row that holds something.
 *
 * @param number counted from 1
 * @param cells only those that are not blank, from left to right
 */
public record SheetRow(int number, List<Cell> cells) {

  /** The cell in a column counted from 0, or null if it is blank. */
  public @Nullable Cell cell(int column) {
    if (column >= 0 && column < cells.size() && cells.get(column).column() == column) {
      return cells.get(column);
    }
    for (Cell cell : cells) {
      if (cell.column() == column) {
        return cell;
      }
    }
    return null;
  }

  /** The text in a column counted from 0, or an empty string. */
  public String text(int column) {
    Cell cell = cell(column);
    return cell == null ? "" : cell.text();
  }
}
