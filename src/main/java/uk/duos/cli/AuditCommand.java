package uk.duos.cli;

import picocli.CommandLine.Command;

/** Not yet built. */
@Command(name = "audit", hidden = true)
final class AuditCommand {}
