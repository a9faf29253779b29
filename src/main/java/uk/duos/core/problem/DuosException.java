package uk.duos.core.problem;

/** A command cannot go on. The message is for the user: it names the cause and the cure. */
public class DuosException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DuosException(String message) {
    super(message);
  }

  public DuosException(String message, Throwable cause) {
    super(message, cause);
  }
}
