package uk.duos.core.problem;

/** An option or a setting is wrong, so no work was started. */
public final class UsageException extends DuosException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
