package uk.duos.core.charge;

/** What to do with a half hour that has active energy and no reactive reading. */
public enum MissingReactive {
  /** Estimate it at the rule book's power factor. */
  ESTIMATE,
  /** Count nothing, and mark what rests on it as incomplete. */
  ZERO
}
