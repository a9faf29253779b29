package uk.duos.core.extract;

/** How a row's customers are billed. */
public enum Source {
  SITES,
  AGGREGATED
}
