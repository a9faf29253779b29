package uk.duos.core.extract;

import uk.duos.core.problem.Code;

/** Problems in making an extract. */
public enum ExtractCode implements Code {
  EXTRACT_EMPTY,
  BAND_NOT_STATED,
  BAND_IMPLIED,
  LOSS_FACTOR_MISSING,
  LOSS_PERIOD_UNKNOWN
}
