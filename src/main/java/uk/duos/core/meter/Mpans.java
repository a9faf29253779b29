package uk.duos.core.meter;

import java.util.Optional;
import java.util.regex.Pattern;

/** What the digits of an MPAN core say. A meter id that is not a core says none of it. */
public final class Mpans {
  private static final Pattern CORE = Pattern.compile("\\d{13}");
  private static final int[] WEIGHTS = {3, 5, 7, 13, 17, 19, 23, 29, 31, 37, 41, 43};

  private Mpans() {}

  public static boolean isCore(String id) {
    return CORE.matcher(id).matches();
  }

  /** The digit that completes these twelve. */
  public static int checkDigit(String firstTwelve) {
    int sum = 0;
    for (int i = 0; i < WEIGHTS.length; i++) {
      sum += (firstTwelve.charAt(i) - '0') * WEIGHTS[i];
    }
    return sum % 11 % 10;
  }

  /** Whether this is a 13-digit core whose last digit is wrong. */
  public static boolean failsCheckDigit(String id) {
    return isCore(id) && checkDigit(id) != id.charAt(12) - '0';
  }

  /** The distributor's two-digit id. */
  public static Optional<String> distributor(String id) {
    return isCore(id) ? Optional.of(id.substring(0, 2)) : Optional.empty();
  }
}
