package uk.duos.cli;

import uk.duos.core.problem.Problem;

/** The exit statuses. */
final class Exit {
  static final int COMPLETE = 0;
  static final int FAILED = 1;
  static final int USAGE = 2;
  static final int INCOMPLETE = 3;

  private Exit() {}

  /** The status of a command that finished with these problems. */
  static int after(Iterable<Problem> problems) {
    for (Problem problem : problems) {
      if (problem.isError()) {
        return INCOMPLETE;
      }
    }
    return COMPLETE;
  }
}
