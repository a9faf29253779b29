package uk.duos.core.invoice;

import uk.duos.core.problem.Problem;

/** A line that the user adds to an invoice, and where it was typed. */
public record ExtraLine(InvoiceLine line, String file, long row) {
  public Problem place(Problem problem) {
    return problem.at(file, row);
  }
}
