package uk.duos.core.shape;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import uk.duos.core.shape.Field.Kind;

/** The columns of a flat record, and the way between the record and an array of its values. */
public final class Shape<T extends Record> {
  private static final Map<Class<?>, Shape<?>> KNOWN = new ConcurrentHashMap<>();
  private static final Map<Class<?>, Kind> KINDS =
      Map.ofEntries(
          Map.entry(String.class, Kind.TEXT),
          Map.entry(LocalDate.class, Kind.DATE),
          Map.entry(YearMonth.class, Kind.MONTH),
          Map.entry(Instant.class, Kind.INSTANT),
          Map.entry(BigDecimal.class, Kind.DECIMAL),
          Map.entry(int.class, Kind.INT),
          Map.entry(Integer.class, Kind.INT),
          Map.entry(long.class, Kind.LONG),
          Map.entry(Long.class, Kind.LONG),
          Map.entry(boolean.class, Kind.BOOLEAN),
          Map.entry(Boolean.class, Kind.BOOLEAN),
          Map.entry(List.class, Kind.LIST),
          Map.entry(Map.class, Kind.MAP));

  private static final Object[] NO_ARGUMENTS = {};

  private final List<Field> fields;
  private final List<String> names;
  private final Method[] accessors;
  private final Constructor<T> constructor;

  private Shape(Class<T> type) {
    RecordComponent[] components = type.getRecordComponents();
    fields = Arrays.stream(components).map(Shape::field).toList();
    names = fields.stream().map(Field::name).toList();
    accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
    try {
      constructor =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type + " is not a record", e);
    }
    constructor.setAccessible(true);
    Method.setAccessible(accessors, true);
  }

  @SuppressWarnings("unchecked") // Each shape is kept under its own class.
  public static <T extends Record> Shape<T> of(Class<T> type) {
    return (Shape<T>) KNOWN.computeIfAbsent(type, unused -> new Shape<>(type));
  }

  public List<Field> fields() {
    return fields;
  }

  public List<String> names() {
    return names;
  }

  /** The value in a column of a row. */
  public @Nullable Object value(T row, int column) {
    try {
      return accessors[column].invoke(row, NO_ARGUMENTS);
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException("Cannot read " + names.get(column), e);
    }
  }

  /** A row's values, in the order of its columns. */
  public @Nullable Object[] values(T row) {
    @Nullable Object[] values = new Object[accessors.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row, i);
    }
    return values;
  }

  /** A row's values but for some columns, as a list that is equal for equal numbers. */
  public List<Object> content(T row, String... leftOut) {
    List<String> skipped = List.of(leftOut);
    List<Object> content = new ArrayList<>();
    for (int i = 0; i < accessors.length; i++) {
      if (!skipped.contains(names.get(i))) {
        Object value = value(row, i);
        content.add(
            Optional.ofNullable(
                value instanceof BigDecimal number ? number.stripTrailingZeros() : value));
      }
    }
    return content;
  }

  /** The row that has these values. A null in a column that allows none is refused. */
  public T create(@Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] == null && !fields.get(i).nullable()) {
        throw new IllegalArgumentException("Column " + names.get(i) + " needs a value");
      }
    }
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot make a row of " + Arrays.toString(values), e);
    }
  }

  /** A copy of a row with one column changed. */
  public T with(T row, String column, @Nullable Object value) {
    int index = names.indexOf(column);
    if (index < 0) {
      throw new IllegalArgumentException("There is no column " + column + " among " + names);
    }
    @Nullable Object[] values = values(row);
    values[index] = value;
    return create(values);
  }

  private static Field field(RecordComponent component) {
    Class<?> type = component.getType();
    Kind kind = type.isEnum() ? Kind.LABEL : KINDS.get(type);
    if (kind == null) {
      throw new IllegalArgumentException("A flat record cannot hold " + component);
    }
    String name =
        component
            .getName()
            .replaceAll("(?<=[a-z])(?=[A-Z0-9])|(?<=[0-9])(?=[A-Z])", "_")
            .toLowerCase(Locale.ROOT);
    return new Field(
        name,
        component.isAnnotationPresent(Pounds.class) ? Kind.POUNDS : kind,
        type,
        component.getAnnotatedType().isAnnotationPresent(Nullable.class));
  }
}
