package uk.duos.report.claims;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.claim.Claim;
import uk.duos.core.claim.ClaimValue;
import uk.duos.core.shape.Pounds;
import uk.duos.core.shape.Shape;
import uk.duos.core.transmission.KnockOn;
import uk.duos.report.text.CsvFile;
import uk.duos.report.text.Words;
import uk.duos.report.transmission.KnockOnTable;

/**
 * A row of {@code backdating-claims.csv}: one claim's value. A refund is negative.
 *
 * @param mpans how many it names
 * @param from with {@code to}, the recoverable days; null if there are none
 * @param complete whether nothing was left out of {@code recoverable}
 * @param pack the page of its evidence pack, if it has one
 * @param ofWhichEstimated the part of {@code recoverable} that is estimated
 * @param daysNotValued the recoverable days on which some of it is left out
 * @param tnuosNote what the knock-on leaves out, if anything
 * @param tnuosKnockOn the change in the transmission residual, which is in no other figure; null if
 *     it is not known
 */
public record ClaimTotal(
    String claim,
    String reasons,
    int mpans,
    LocalDate requestedOn,
    @Nullable LocalDate from,
    @Nullable LocalDate to,
    @Pounds BigDecimal recoverable,
    @Pounds BigDecimal timeBarred,
    boolean complete,
    @Nullable String pack,
    @Pounds BigDecimal ofWhichEstimated,
    int daysNotValued,
    @Nullable String tnuosNote,
    @Pounds @Nullable BigDecimal tnuosKnockOn) {

  static ClaimTotal of(ClaimValue value, KnockOn knockOn) {
    Claim claim = value.claim();
    Optional<DateRange> days = claim.recoverable();
    return new ClaimTotal(
        claim.name(),
        CsvFile.text(claim.reasons()),
        claim.mpans().size(),
        claim.requestedOn(),
        days.map(DateRange::from).orElse(null),
        days.map(DateRange::to).orElse(null),
        value.total().recoverable(),
        value.total().timeBarred(),
        value.isComplete(),
        null,
        value.estimated(),
        value.daysNotValued().count(),
        knockOn.note(),
        knockOn.pounds());
  }

  ClaimTotal withPack(@Nullable String page) {
    return Shape.of(ClaimTotal.class).with(this, "pack", page);
  }

  /** {@code Residual band, capacity error}. */
  String reasonsInWords() {
    return Words.heading(reasons.replaceAll("[ ;]+", ",_").replace('-', '_'));
  }

  KnockOnTable.Row knockOnRow() {
    return new KnockOnTable.Row(claim, reasonsInWords(), recoverable, tnuosKnockOn, tnuosNote);
  }
}
