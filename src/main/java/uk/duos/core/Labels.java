package uk.duos.core;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The lower-case names under which enum constants appear in files and tables. */
public final class Labels {
  private Labels() {}

  /** An enum whose labels are written with hyphens, as {@code gross-boundary} is. */
  public interface Hyphenated {}

  /** The label of a constant: {@code EXCEEDED_CAPACITY} is {@code exceeded_capacity}. */
  public static String of(Enum<?> constant) {
    String label = constant.name().toLowerCase(Locale.ROOT);
    return constant instanceof Hyphenated ? label.replace('_', '-') : label;
  }

  /** The constant with this label, whatever its case, spaces, hyphens, underscores or full stop. */
  public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String text) {
    String wanted = squeeze(text);
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> squeeze(constant.name()).equals(wanted))
        .findFirst();
  }

  /** Every label of an enum, for a message that lists the choices. */
  public static String choices(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Labels::of).collect(Collectors.joining(", "));
  }

  private static String squeeze(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]|\\.$", "");
  }
}
