package uk.duos.warehouse;

import java.util.List;

/** The tables of issued invoices. */
public final class LedgerTables {
  static final List<TableLayout> ALL = List.of();

  private LedgerTables() {}
}
