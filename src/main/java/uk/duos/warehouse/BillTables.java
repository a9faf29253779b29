package uk.duos.warehouse;

import java.util.List;

/** The tables of bills and their reconciliation. */
public final class BillTables {
  static final List<TableLayout> ALL = List.of();

  private BillTables() {}
}
