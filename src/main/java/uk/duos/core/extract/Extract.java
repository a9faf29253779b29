package uk.duos.core.extract;

import uk.duos.core.Labels;

/** The extracts. Each label is its name on the command line. */
public enum Extract implements Labels.Hyphenated {
  VOLUMES("Volumes by tariff and year, in the columns of the CDCM model's volume table."),
  REVENUE("Charges before VAT by distributor, GSP group, tariff and element."),
  RESIDUAL_BANDS("Site count days by supplier and residual band, and unmetered kWh."),
  PORTFOLIO(
      "An embedded network's monthly volumes in its host's time bands, with the LDNO charge and the margin."),
  CAPACITY(
      "Each site's agreed capacity beside its peak demand, and the residual band that the capacity implies."),
  LOSSES("Metered and loss-adjusted energy by LLFC and loss period.");

  private final String purpose;

  Extract(String purpose) {
    this.purpose = purpose;
  }

  /** What it holds, in a sentence. */
  public String purpose() {
    return purpose;
  }
}
