package uk.duos.core.changes;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import uk.duos.core.Labels;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.invoice.InvoiceLine;
import uk.duos.core.invoice.LedgerCause;

/**
 * One element of one month, and how far one cause moved it between two runs.
 *
 * @param lines the credits and charges that make the difference, the one with the first cause first
 */
public record MovedCharge(BigDecimal before, BigDecimal after, List<InvoiceLine> lines) {

  /**
   * Divides a charge's credits and new lines as the ledger does. Lines that share days replace each
   * other, and go together to the first of their causes. Each part starts where the last ended.
   */
  static List<MovedCharge> byCause(BigDecimal before, List<InvoiceLine> lines) {
    List<List<InvoiceLine>> replacing = new ArrayList<>();
    LocalDate until = LocalDate.MIN;
    for (InvoiceLine line :
        lines.stream().sorted(Comparator.comparing(InvoiceLine::from)).toList()) {
      if (line.from().isAfter(until)) {
        replacing.add(new ArrayList<>());
      }
      replacing.get(replacing.size() - 1).add(line);
      until = DateRange.later(until, line.to());
    }
    Map<LedgerCause, List<InvoiceLine>> parts = new TreeMap<>();
    for (List<InvoiceLine> together : replacing) {
      together.sort(Comparator.comparing(InvoiceLine::reason));
      parts.computeIfAbsent(together.get(0).reason(), unused -> new ArrayList<>()).addAll(together);
    }
    List<MovedCharge> moved = new ArrayList<>();
    BigDecimal was = before;
    for (List<InvoiceLine> part : parts.values()) {
      BigDecimal now = part.stream().map(InvoiceLine::amount).reduce(was, BigDecimal::add);
      if (now.compareTo(was) != 0) {
        moved.add(new MovedCharge(was, now, part));
      }
      was = now;
    }
    return moved;
  }

  /** The line whose cause is the whole change's. */
  public InvoiceLine line() {
    return lines.get(0);
  }

  public LedgerCause cause() {
    return line().reason();
  }

  /** Its row, which names some files. */
  public ChargeChange row(Collection<String> files) {
    InvoiceLine line = line();
    return new ChargeChange(
        Objects.requireNonNullElse(line.mpan(), ""),
        line.month(),
        Objects.requireNonNull(line.element()),
        before,
        after,
        after.subtract(before),
        cause() == LedgerCause.FIRST ? ChargeChange.NEW_MONTH : Labels.of(cause()),
        String.join("; ", files),
        lines.stream()
            .map(InvoiceLine::why)
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.joining(" ")),
        line.mpan() == null ? line.account() + ", " + line.item() : "");
  }
}
