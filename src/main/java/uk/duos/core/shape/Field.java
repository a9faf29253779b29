package uk.duos.core.shape;

/**
 * A column of a flat record.
 *
 * @param name the component's name in snake case: {@code gspGroup} is {@code gsp_group}
 * @param type the component's class
 */
public record Field(String name, Kind kind, Class<?> type, boolean nullable) {

  /** The kinds of value that a flat record can hold. */
  public enum Kind {
    TEXT,
    /** An enum, written as its label. */
    LABEL,
    DATE,
    MONTH,
    INSTANT,
    /** An exact decimal of at most six places. */
    DECIMAL,
    POUNDS,
    INT,
    LONG,
    BOOLEAN,
    /** A list of strings. */
    LIST,
    /** A map from string to string. */
    MAP
  }
}
