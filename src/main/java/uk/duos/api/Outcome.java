package uk.duos.api;

/**
 * A command that finished.
 *
 * @param complete false if something was left out; {@code problems.csv} says what
 * @param summary what the command line would have printed
 */
public record Outcome(boolean complete, String summary) {}
