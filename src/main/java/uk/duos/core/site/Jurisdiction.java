package uk.duos.core.site;

import uk.duos.core.Labels;

/** Whose law limits how far back a correction reaches. */
public enum Jurisdiction implements Labels.Hyphenated {
  ENGLAND_WALES,
  SCOTLAND
}
