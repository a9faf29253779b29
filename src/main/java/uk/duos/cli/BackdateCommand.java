package uk.duos.cli;

import picocli.CommandLine.Command;

/** Not yet built. */
@Command(name = "backdate", hidden = true)
final class BackdateCommand {}
