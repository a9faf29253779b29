package uk.duos.report.claims;

import java.util.List;
import java.util.Objects;
import uk.duos.core.charge.MissingReactive;
import uk.duos.core.claim.Claim;
import uk.duos.core.letter.LetterTerms;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;

/**
 * What every evidence pack of a run rests on.
 *
 * @param register as it is stored, which no claim alters
 * @param run the run that repeats the figures
 */
public record PackBasis(
    Register register, MissingReactive missingReactive, long run, LetterTerms terms) {

  /** An MPAN's latest name, or nothing. */
  String siteName(String mpan) {
    return register.history(mpan).stream()
        .map(Site::name)
        .filter(Objects::nonNull)
        .reduce((earlier, later) -> later)
        .orElse("");
  }

  /** The ids of the distributors of a claim's MPANs, in order. */
  List<String> distributors(Claim claim) {
    return claim.mpans().stream()
        .flatMap(mpan -> register.history(mpan).stream())
        .map(Site::distributor)
        .distinct()
        .sorted()
        .toList();
  }
}
