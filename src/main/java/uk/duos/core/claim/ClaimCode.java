package uk.duos.core.claim;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import uk.duos.core.problem.Code;
import uk.duos.core.problem.Problem;

/** What can be wrong with a claim. Each message starts with the claim's name. */
public enum ClaimCode implements Code {
  CLAIMS_EMPTY,
  CLAIM_NOT_REGISTERED,
  CLAIM_BEFORE_ERROR,
  CLAIM_HAS_NO_END,
  CLAIM_CHANGES_NOTHING,
  CLAIM_NEEDS_EHV_RATES,
  CLAIM_EHV_RATES_SPAN_YEARS,
  CLAIM_ROWS_OVERLAP,
  CLAIM_MOVES_SUPPLIER,
  CLAIM_NOT_IN_EFFECT,
  CLAIM_DAYS_UNREGISTERED,
  CLAIM_DAYS_UNPRICED,
  CLAIM_READINGS_MISSING,
  CLAIM_DAYS_ESTIMATED,
  CLAIM_RATES_NOT_FINAL,
  CLAIM_RATES_INDIRECT,
  CLAIM_SPLITS_GROUP,
  CLAIM_FAILS_CHECK,
  CLAIM_TARIFF_DOUBTFUL,
  CLAIM_LV_SUBSTATION,
  CLAIM_PAPERWORK;

  private static final Pattern NAMED = Pattern.compile("(?s)Claim '(.*?)': .*");

  /** Whether a problem has this code. */
  public boolean marks(Problem problem) {
    return name().equals(problem.code());
  }

  /** Whether a problem names recoverable days that are not in a claim's total. */
  static boolean leavesOutDays(Problem problem) {
    return problem.isError()
        && (CLAIM_DAYS_UNREGISTERED.marks(problem)
            || CLAIM_DAYS_UNPRICED.marks(problem)
            || CLAIM_READINGS_MISSING.marks(problem));
  }

  /** The same problem, with a claim's name before its message. */
  public static Problem naming(String claim, Problem problem) {
    return problem.saying(prefix(claim) + problem.message());
  }

  /** The claim that {@link #naming} put in a problem, if any. */
  public static Optional<String> claimOf(Problem problem) {
    Matcher named = NAMED.matcher(problem.message());
    return named.matches() ? Optional.of(named.group(1)) : Optional.empty();
  }

  /** A problem's message without the name of its claim. */
  public static String bare(Problem problem) {
    return problem
        .message()
        .substring(claimOf(problem).map(claim -> prefix(claim).length()).orElse(0));
  }

  private static String prefix(String claim) {
    return "Claim '" + quoted(claim) + "': ";
  }

  /** A claim's name as {@link #claimOf} gives it: nothing in it looks like the name's end. */
  static String quoted(String claim) {
    return claim.replace("': ", "’: ");
  }
}
