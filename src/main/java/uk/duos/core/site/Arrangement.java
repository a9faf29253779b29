package uk.duos.core.site;

import uk.duos.core.Labels;

/** How a site is settled, where that changes what is charged. */
public enum Arrangement implements Labels.Hyphenated {
  /** Every element. It is what a blank in the register means. */
  STANDARD,
  /** Fixed and unit charges only. */
  TRANSITIONAL,
  /** Every element, on the gross readings sent under the metering reference. */
  GROSS_BOUNDARY,
  /** Nothing: the boundary MPAN pays. */
  GROSS_EMBEDDED,
  /** Unit charges only, or the full tariff, as the rule book says. */
  NET_EMBEDDED
}
