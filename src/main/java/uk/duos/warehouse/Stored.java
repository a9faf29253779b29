package uk.duos.warehouse;

/**
 * A row as a table holds it.
 *
 * @param key the value of the table's key column, or empty if it has none
 */
public record Stored<T>(String command, String key, T row) {}
