package uk.duos.core.aggregated;

import uk.duos.core.problem.Code;

/** Problems in reading and charging aggregated volumes. */
public enum VolumeCode implements Code {
  VOLUME_BLANK,
  VOLUME_NEGATIVE,
  VOLUME_TOTAL_DIFFERS,
  VOLUME_REPEATED,
  VOLUME_KEPT,
  VOLUME_NAMES_ALIKE,
  VOLUMES_GAP,
  MPAN_COUNTS_DIFFER,
  INVALID_COMBINATION,
  VOLUME_UNPLACED,
  NOT_AN_AGGREGATED_TARIFF
}
