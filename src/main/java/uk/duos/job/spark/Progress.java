package uk.duos.job.spark;

import java.util.function.IntConsumer;

/** Shows how far long work has got. */
@FunctionalInterface
public interface Progress {
  /** Shows nothing. */
  Progress NONE = (what, steps) -> done -> {};

  /** Starts a piece of work. Tell the result how many steps are done, ending with all of them. */
  IntConsumer start(String what, int steps);

  /** Counts the steps of one piece of work, which any thread may finish. */
  final class Steps implements AutoCloseable {
    private final IntConsumer shown;
    private final int all;
    private int done;

    public Steps(Progress progress, String what, int all) {
      shown = progress.start(what, all);
      this.all = all;
    }

    public synchronized void finishOne() {
      if (done + 1 < all) {
        shown.accept(++done);
      }
    }

    @Override
    public synchronized void close() {
      done = all;
      shown.accept(all);
    }
  }
}
