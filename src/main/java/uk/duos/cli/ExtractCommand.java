package uk.duos.cli;

import picocli.CommandLine.Command;

/** Not yet built. */
@Command(name = "extract", hidden = true)
final class ExtractCommand {}
