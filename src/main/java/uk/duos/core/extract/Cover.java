package uk.duos.core.extract;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import uk.duos.core.charge.Usage;

/** A count of half hours, and of those with no reading or with an estimate. */
public record Cover(long halfHours, long missing, long estimated) {
  static final Cover NONE = new Cover(0, 0, 0);

  static Cover of(Usage usage) {
    return new Cover(usage.halfHours(), usage.missing(), usage.estimated());
  }

  Cover plus(Cover other) {
    return new Cover(
        halfHours + other.halfHours, missing + other.missing, estimated + other.estimated);
  }

  /** Null where there are no half hours. */
  public @Nullable BigDecimal estimatedPercent() {
    return percent(estimated);
  }

  /** Null where there are no half hours. */
  public @Nullable BigDecimal missingPercent() {
    return percent(missing);
  }

  /** Rounded up, so that one bad half hour never shows as none. */
  private @Nullable BigDecimal percent(long part) {
    return halfHours == 0
        ? null
        : BigDecimal.valueOf(100 * part).divide(BigDecimal.valueOf(halfHours), 2, RoundingMode.UP);
  }
}
