package uk.duos.core.problem;

/** How much a problem matters. */
public enum Severity {
  /** Something was left out. */
  ERROR,
  /** Nothing was left out, but a person should look. */
  WARNING
}
