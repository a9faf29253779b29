package uk.duos.core.aggregated;

/** The settlement runs, each of which replaces those before it. */
public enum SettlementRun {
  SF,
  R1,
  R2,
  R3,
  RF,
  DF
}
