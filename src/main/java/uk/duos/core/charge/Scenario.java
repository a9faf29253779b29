package uk.duos.core.charge;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Set;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.site.Register;
import uk.duos.core.tariff.TariffSource;

/**
 * Everything but the readings that decides a charge. Each report prices two scenarios and compares.
 *
 * @param breaks days on which a new line starts even though nothing changed
 * @param utcBands whether to place half hours in bands by UTC, as a faulty billing system would
 */
public record Scenario(
    Register register,
    TariffSource tariffs,
    RuleBooks books,
    MissingReactive missingReactive,
    Set<LocalDate> breaks,
    boolean utcBands)
    implements Serializable {

  public Scenario {
    breaks = Set.copyOf(breaks);
  }

  /** The charges as they are. */
  public static Scenario of(
      Register register, TariffSource tariffs, RuleBooks books, MissingReactive missingReactive) {
    return new Scenario(register, tariffs, books, missingReactive, Set.of(), false);
  }

  public Scenario withRegister(Register other) {
    return new Scenario(other, tariffs, books, missingReactive, breaks, utcBands);
  }

  public Scenario withTariffs(TariffSource other) {
    return new Scenario(register, other, books, missingReactive, breaks, utcBands);
  }

  public Scenario withBreaks(Set<LocalDate> other) {
    return new Scenario(register, tariffs, books, missingReactive, other, utcBands);
  }

  public Scenario withUtcBands() {
    return new Scenario(register, tariffs, books, missingReactive, breaks, true);
  }
}
