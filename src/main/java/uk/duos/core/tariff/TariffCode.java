package uk.duos.core.tariff;

import uk.duos.core.problem.Code;

/** Problems in finding a tariff. */
public enum TariffCode implements Code {
  SCHEDULE_MISSING,
  TARIFF_NOT_FOUND,
  TARIFF_AMBIGUOUS,
  TARIFF_CHOSEN,
  EHV_SITE_NOT_LISTED,
  EHV_ROW_DOUBTFUL
}
