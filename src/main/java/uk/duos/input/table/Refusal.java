package uk.duos.input.table;

import java.util.Objects;
import uk.duos.core.problem.Code;
import uk.duos.core.problem.Problem;

/** Bad input met deep in a reader. Whoever can carry on catches it and keeps the problem. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Problem problem;

  public Refusal(Problem problem) {
    super(problem.message(), null, false, false);
    this.problem = problem;
  }

  public Refusal(Code code, String message) {
    this(code.error(message));
  }

  /** The problem, placed in this file unless it has a place already. */
  public Problem in(String file) {
    return problem.file() == null ? problem.in(file) : problem;
  }

  /** The problem, placed on a line. */
  public Problem at(String file, long line) {
    return problem.at(file, line);
  }

  /** The refusal of a file that could not be opened or decoded. */
  public static Refusal unreadable(Exception cause) {
    String why =
        cause instanceof java.nio.file.NoSuchFileException
            ? "it does not exist"
            : cause instanceof java.nio.file.AccessDeniedException
                ? "permission was denied"
                : Objects.toString(cause.getMessage(), "it ends too soon");
    return new Refusal(
        TableCode.FILE_UNREADABLE,
        "The file cannot be read (" + why + "). Check the path, or get a fresh copy.");
  }
}
