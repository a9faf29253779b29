package uk.duos.job.spark;

import java.util.function.Supplier;
import uk.duos.core.problem.Problem;
import uk.duos.core.shape.Sums;
import uk.duos.warehouse.table.RecordTable;

/** Passes on to another sink whatever it does not take itself. */
public interface ForwardingSink extends ReadingsPass.Sink {
  ReadingsPass.Sink sink();

  @Override
  default <T extends Record> void add(RecordTable<T> table, T row) {
    sink().add(table, row);
  }

  @Override
  default void problem(Problem problem) {
    sink().problem(problem);
  }

  @Override
  default boolean wants(String mpan) {
    return sink().wants(mpan);
  }

  @Override
  default <S extends Sums<S>> S sums(Class<S> kind, Supplier<S> empty) {
    return sink().sums(kind, empty);
  }
}
