package uk.duos.core.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.charge.Made.JUNE;
import static uk.duos.core.charge.Made.M;
import static uk.duos.core.charge.Made.N;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.claim.Adjustment;
import uk.duos.core.compare.BilledItem;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.ReconciliationStatus;
import uk.duos.core.line.Element;
import uk.duos.core.line.Quality;
import uk.duos.report.bills.Disputes;

class ItemFollowerTest {
  private final ItemFollower follower = new ItemFollower(Disputes::excess, Map.of());

  private static BigDecimal pounds(int whole) {
    return BigDecimal.valueOf(whole * 100L, 2);
  }

  private static Reconciled row(
      String mpan, YearMonth month, BilledItem item, int billed, int due) {
    ReconciliationStatus status =
        billed == due
            ? ReconciliationStatus.MATCH
            : billed > due ? ReconciliationStatus.OVER : ReconciliationStatus.UNDER;
    return new Reconciled(
        mpan,
        month,
        item,
        pounds(billed),
        pounds(due),
        pounds(billed - due),
        status,
        List.of(),
        "ALFA",
        month.atDay(1),
        month.atEndOfMonth(),
        "I1",
        "",
        "",
        "",
        null);
  }

  private void bill(int billed, int due) {
    follower.bills(List.of(fixed(0, billed, due)));
  }

  private static List<String> words(List<FollowedItem> items) {
    return items.stream()
        .map(
            i ->
                "%s %s %s %s %s"
                    .formatted(i.status(), i.before(), i.after(), i.recovered(), i.note()))
        .toList();
  }

  /** The items, after which the next run starts. */
  private List<String> step() {
    List<String> items = words(follower.items());
    follower.markEarlier();
    return items;
  }

  @Test
  void aQueryIsFollowedUntilItIsCreditedAndItsMoneyIsRemembered() {
    bill(150, 100);
    assertThat(step()).containsExactly("NEW null 50.00 0.00 null");
    bill(150, 100);
    assertThat(step()).containsExactly("STILL_OPEN 50.00 50.00 0.00 null");
    bill(130, 100);
    assertThat(step()).containsExactly("CHANGED 50.00 30.00 20.00 BILL_CHANGED");
    bill(100, 100);
    assertThat(step()).containsExactly("CREDITED 30.00 null 50.00 BILL_CHANGED");
    bill(100, 100);
    assertThat(step()).containsExactly("CREDITED null null 50.00 null");
    bill(150, 100);
    assertThat(step()).containsExactly("NEW null 50.00 0.00 BILL_CHANGED");
  }

  @Test
  void aLaterCalculationTakesNothingBackAndASecondCreditAdds() {
    bill(150, 100);
    bill(100, 100);
    step();
    bill(100, 80);
    assertThat(step()).containsExactly("NEW null 20.00 50.00 CALCULATION_CHANGED");
    bill(80, 80);
    assertThat(step()).containsExactly("CREDITED 20.00 null 70.00 BILL_CHANGED");
    bill(80, 70);
    step();
    bill(80, 80);
    assertThat(step()).containsExactly("GONE 10.00 null 70.00 CALCULATION_CHANGED");
  }

  @Test
  void nothingIsRecoveredUnlessTheBillAndTheOverchargeBothFall() {
    bill(150, 100);
    step();
    bill(110, 60);
    assertThat(step()).containsExactly("STILL_OPEN 50.00 50.00 0.00 null");
    follower.bills(List.of());
    assertThat(step()).containsExactly("GONE 50.00 null 0.00 NO_LONGER_COMPARED");
    bill(150, 100);
    step();
    bill(150, 150);
    assertThat(step()).containsExactly("GONE 50.00 null 0.00 CALCULATION_CHANGED");
    assertThat(step()).isEmpty();
  }

  @Test
  void aClaimThatBecomesAQueryIsRecoveredOnce() {
    follower.claims(
        List.of(
            new Adjustment(
                "C1",
                M,
                JUNE,
                "ALFA",
                Element.FIXED,
                Adjustment.Status.RECOVERABLE,
                pounds(150),
                pounds(75),
                pounds(-75),
                Quality.ACTUAL)));
    bill(150, 150);
    assertThat(step()).containsExactly("NEW null 75.00 0.00 null");
    follower.claims(List.of());
    bill(150, 75);
    assertThat(step()).containsExactly("NEW null 75.00 0.00 null", "GONE 75.00 null 0.00 null");
    bill(75, 75);
    assertThat(step())
        .containsExactly(
            "CREDITED 75.00 null 0.00 COUNTED_UNDER_A_CLAIM", "CREDITED null null 75.00 null");
  }

  private static AuditFinding saving(int days) {
    return new AuditFinding(
        AuditFinding.Kind.CAPACITY,
        AuditFinding.Status.SAVING,
        M,
        null,
        JUNE.atDay(1),
        JUNE.atDay(days),
        pounds(days),
        pounds(0),
        pounds(0),
        null,
        Quality.ACTUAL,
        null,
        "",
        null,
        null);
  }

  @Test
  void aSavingThatRestsOnMoreDaysSaysSo() {
    List<FollowedItem> items = FindingChanges.between(List.of(saving(10)), List.of(saving(30)));
    assertThat(items.get(0).id()).isEqualTo("saving/" + M + "/capacity");
    assertThat(words(items)).containsExactly("CHANGED 10.00 30.00 0.00 PRICED_ON_OTHER_DAYS");
  }

  private static Reconciled fixed(int monthsLater, int billed, int due) {
    return row(M, JUNE.plusMonths(monthsLater), BilledItem.FIXED, billed, due);
  }

  private static Adjustment refund(String mpan, int monthsLater, int amount) {
    return new Adjustment(
        "C1",
        mpan,
        JUNE.plusMonths(monthsLater),
        "ALFA",
        Element.FIXED,
        Adjustment.Status.RECOVERABLE,
        pounds(100),
        pounds(100 - amount),
        pounds(-amount),
        Quality.ACTUAL);
  }

  /** The items of a second run against a first, which have the same claims. */
  private static List<String> followed(
      List<Adjustment> claims, List<Reconciled> first, Reconciled... second) {
    List<FollowedItem> items = new ArrayList<>();
    new ItemHistory(
            Map.of(1L, first, 2L, List.of(second)),
            Map.of(1L, claims, 2L, claims),
            1,
            Disputes::excess)
        .follow(items::add);
    return words(items);
  }

  @Test
  void oneCreditPaysTheOldestQueriesAndIsNoQueryItself() {
    List<Reconciled> first = List.of(fixed(0, 130, 100), fixed(1, 120, 100));
    assertThat(followed(List.of(), first, first.get(0), first.get(1), fixed(2, 50, 100)))
        .as("the next bill is short by just what is owed")
        .containsExactly(
            "CREDITED 30.00 null 30.00 PAID_IN_ONE_SUM",
            "CREDITED 20.00 null 20.00 PAID_IN_ONE_SUM");
    assertThat(followed(List.of(), first, first.get(0), first.get(1), fixed(2, -35, 0)))
        .as("a credit note for a part")
        .containsExactly(
            "CREDITED 30.00 null 30.00 PAID_IN_ONE_SUM",
            "CHANGED 20.00 15.00 5.00 PAID_IN_ONE_SUM");
    assertThat(followed(List.of(), first, row(M, JUNE, BilledItem.TOTAL, 100, 100), first.get(1)))
        .as("a credit against the whole of June's bill")
        .containsExactly(
            "CREDITED 30.00 null 30.00 PAID_IN_ONE_SUM", "STILL_OPEN 20.00 20.00 0.00 null");
    assertThat(followed(List.of(), first, first.get(0), first.get(1), fixed(2, 65, 100)))
        .as("a bill that is short by another sum is no refund")
        .containsExactly(
            "STILL_OPEN 30.00 30.00 0.00 null",
            "STILL_OPEN 20.00 20.00 0.00 null",
            "NEW null -35.00 0.00 null");
  }

  @Test
  void aClaimIsCreditedByOneSumOnAnyOfItsMpans() {
    List<Adjustment> claim = List.of(refund(M, 0, 10), refund(M, 1, 15), refund(N, 0, 20));
    List<Reconciled> first = List.of(fixed(0, 100, 100), fixed(1, 100, 100));
    assertThat(followed(claim, first, first.get(0), first.get(1), fixed(2, 55, 100)))
        .containsExactly("CREDITED 45.00 45.00 45.00 PAID_IN_ONE_SUM");
    assertThat(followed(claim, first, first.get(0), fixed(1, 88, 100)))
        .containsExactly("STILL_OPEN 45.00 45.00 12.00 PAID_IN_ONE_SUM");
  }
}
