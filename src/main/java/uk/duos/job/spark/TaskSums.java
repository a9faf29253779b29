package uk.duos.job.spark;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import uk.duos.core.shape.Sums;

/** The sums of one task or of several, of each kind that their work asked for. */
public final class TaskSums implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<Class<?>, Sums<?>> byKind = new HashMap<>();

  <S extends Sums<S>> S get(Class<S> kind, Supplier<S> empty) {
    return kind.cast(byKind.computeIfAbsent(kind, unused -> empty.get()));
  }

  /** Adds another task's, which must not be used afterwards. */
  void takeOver(TaskSums other) {
    other.byKind.forEach((kind, sums) -> byKind.merge(kind, sums, TaskSums::added));
  }

  @SuppressWarnings("unchecked") // Both were kept under the same class.
  private static <S> Sums<?> added(Sums<S> total, Sums<?> more) {
    total.addAll((S) more);
    return total;
  }

  /** Adds those of one kind to a total, and gives it. */
  <S extends Sums<S>> S addTo(Class<S> kind, S total) {
    Optional.ofNullable(byKind.get(kind)).map(kind::cast).ifPresent(total::addAll);
    return total;
  }
}
