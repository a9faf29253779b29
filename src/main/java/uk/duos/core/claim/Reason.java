package uk.duos.core.claim;

import uk.duos.core.Labels;

/** Why the register was wrong. It decides whether the correction reaches back. */
public enum Reason implements Labels.Hyphenated {
  VOLTAGE,
  RESIDUAL_BAND,
  IMPORT_EXPORT,
  METERING_LOCATION,
  GSP_GROUP,
  CONNECTION,
  CAPACITY_ERROR,
  LV_SUBSTATION,
  NON_FINAL_DEMAND,
  BACK_UP,
  CAPACITY_REDUCTION;

  /** Whether backdating is at the distributor's discretion. */
  public boolean isDiscretionary() {
    return this == GSP_GROUP || this == CONNECTION || this == CAPACITY_ERROR;
  }
}
