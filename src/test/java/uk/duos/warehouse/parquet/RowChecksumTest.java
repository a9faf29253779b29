package uk.duos.warehouse.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RowChecksumTest {
  private static final int ROWS = 500;

  @Test
  void wholeColumnsGiveTheChecksumsOfTheirRows() {
    Object[] values = {
      null,
      "a",
      "b",
      7L,
      new BigDecimal("1.5"),
      new BigDecimal("1.50"),
      LocalDate.of(2025, 4, 1),
      List.of("a")
    };
    Random random = new Random(18);
    List<Object[]> columns =
        Stream.generate(
                () -> random.ints(ROWS, 0, values.length).mapToObj(i -> values[i]).toArray())
            .limit(4)
            .toList();
    RowChecksum byRow = new RowChecksum(columns.size());
    assertThat(RowChecksum.ofRows(columns.stream().map(DistinctValues::new).toList()))
        .containsExactly(
            IntStream.range(0, ROWS)
                .mapToLong(row -> byRow.of(column -> columns.get(column)[row]))
                .toArray());
  }
}
