package uk.duos.cli;

import picocli.CommandLine.Command;

/** Not yet built. */
@Command(name = "explain", hidden = true)
final class ExplainCommand {}
