package uk.duos.cli;

import picocli.CommandLine.Command;

/** Not yet built. */
@Command(name = "invoice", hidden = true)
final class InvoiceCommand {}
