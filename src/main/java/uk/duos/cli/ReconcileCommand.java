package uk.duos.cli;

import picocli.CommandLine.Command;

/** Not yet built. */
@Command(name = "reconcile", hidden = true)
final class ReconcileCommand {}
