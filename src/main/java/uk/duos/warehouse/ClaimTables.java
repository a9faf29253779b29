package uk.duos.warehouse;

import java.util.List;

/** The tables of claims and their values. */
public final class ClaimTables {
  static final List<TableLayout> ALL = List.of();

  private ClaimTables() {}
}
