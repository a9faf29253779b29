package uk.duos.core.audit;

import uk.duos.core.problem.Code;

/** What kept the audit from looking at a site, or from valuing all of a lead. */
public enum AuditCode implements Code {
  AUDIT_SITE_UNPRICED,
  AUDIT_VALUE_INCOMPLETE
}
