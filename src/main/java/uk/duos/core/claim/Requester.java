package uk.duos.core.claim;

import uk.duos.core.Labels;

/** Who asks for a correction. */
public enum Requester implements Labels.Hyphenated {
  CUSTOMER,
  /** The current supplier. A former one is a third party. */
  SUPPLIER,
  THIRD_PARTY
}
