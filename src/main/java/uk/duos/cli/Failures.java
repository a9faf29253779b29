package uk.duos.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.UsageException;

/**
 * Turns whatever stopped a command into a sentence and an exit status. The trace goes to the log.
 */
final class Failures {
  private Failures() {}

  static int report(Throwable failure, PrintWriter err) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20).toList();
    for (Throwable cause : causes) {
      if (cause instanceof DuosException) {
        err.println("duos: " + cause.getMessage());
        return cause instanceof UsageException ? Exit.USAGE : Exit.FAILED;
      }
    }
    LoggerFactory.getLogger(Failures.class).error("The command failed", failure);
    err.println("duos: " + explain(causes) + " The details are in " + Logs.file() + ".");
    return Exit.FAILED;
  }

  private static String explain(List<Throwable> causes) {
    Throwable root = causes.get(causes.size() - 1);
    String said =
        Objects.toString(root.getMessage(), root.getClass().getSimpleName())
            .lines()
            .findFirst()
            .orElse("");
    if (root instanceof OutOfMemoryError) {
      return "Java ran out of memory. Give it more, as in DUOS_JAVA_OPTS=-Xmx8g, and run the command again.";
    }
    if (root instanceof NoSuchFileException) {
      return said + " does not exist. Check the path.";
    }
    if (root instanceof AccessDeniedException) {
      return "Permission to use "
          + said
          + " was denied. Change its permissions, or choose another place.";
    }
    if (causes.stream().anyMatch(IOException.class::isInstance)) {
      return "A file could not be read or written: "
          + said
          + ". Check the path, its permissions and the free space, and run the command again.";
    }
    return "The command failed unexpectedly: " + said + ".";
  }
}
