package uk.duos.core.ldno;

import uk.duos.core.problem.Code;

/** Problems in finding what an embedded network pays its host. */
public enum LdnoCode implements Code {
  LDNO_INCOMPLETE,
  LDNO_SCHEDULE_MISSING,
  LDNO_TARIFF_NOT_FOUND,
  LDNO_DEFAULT_TARIFF
}
