package uk.duos.job;

import uk.duos.core.problem.Code;

/** Problems with a load as a whole. */
public enum LoadCode implements Code {
  LOADED_WITH_OTHER_OPTIONS
}
