package uk.duos.warehouse;

import java.util.List;

/** The tables of audit findings. */
public final class AuditTables {
  static final List<TableLayout> ALL = List.of();

  private AuditTables() {}
}
