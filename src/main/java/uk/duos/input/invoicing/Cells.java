package uk.duos.input.invoicing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.input.table.TableCell;
import uk.duos.input.table.TableReader;
import uk.duos.input.table.TableRow;
import uk.duos.input.table.TableSpec;
import uk.duos.io.InputFile;

/** What the invoicing tables read alike. */
final class Cells {
  private static final BigDecimal MOST_POUNDS = BigDecimal.TEN.pow(10);

  private Cells() {}

  /** A file's rows, with a warning of columns that were passed over. */
  static <T> Loaded<T> read(
      InputFile file, TableSpec spec, Function<TableRow, @Nullable T> parser) {
    return TableReader.readEach(
        file,
        spec,
        table -> {
          Loaded<T> rows = table.map(parser);
          List<Problem> problems = new ArrayList<>(rows.problems());
          if (!spec.optional().stream().allMatch(table::has)) {
            table.unclaimedWarning().ifPresent(problems::add);
          }
          return new Loaded<>(rows.rows(), problems);
        });
  }

  static BigDecimal pounds(TableCell cell) {
    BigDecimal pounds = cell.decimal("GBP");
    if (pounds.abs().compareTo(MOST_POUNDS) >= 0) {
      throw cell.invalid("is too large", "Write the sum in pounds.");
    }
    if (pounds.stripTrailingZeros().scale() > 2) {
      throw cell.invalid("has a fraction of a penny", "Write pounds to two places.");
    }
    return Decimals.atLeast(2, pounds);
  }
}
