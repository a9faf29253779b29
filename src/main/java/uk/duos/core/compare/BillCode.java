package uk.duos.core.compare;

import uk.duos.core.problem.Code;

/** Problems with bills. */
public enum BillCode implements Code {
  BILL_ELEMENT_UNKNOWN,
  BILL_ELEMENT_IGNORED,
  BILL_COLUMN_UNCLEAR,
  BILL_DOUBTFUL,
  BILL_TOTAL_DIFFERS,
  BILL_EMPTY,
  BILL_RESENT,
  BILL_NOT_REGISTERED,
  BILL_GAP
}
