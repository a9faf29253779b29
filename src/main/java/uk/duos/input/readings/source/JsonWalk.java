package uk.duos.input.readings.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.RowSample;
import uk.duos.input.readings.layout.TitleHints;
import uk.duos.input.table.Limits;
import uk.duos.input.table.MeterIds;
import uk.duos.input.table.Refusal;
import uk.duos.input.table.TableCode;
import uk.duos.input.table.TextGrid;

/**
 * Streams the records of a JSON document: the members of its arrays that hold no further records,
 * and the rows of its parallel arrays. An object that holds records is a <i>parent</i>, and is
 * known by its number in the document.
 */
final class JsonWalk {
  private static final int MOST_DEPTH = 32;
  private static final int MOST_HELD = 1_000_000;
  private static final String NUMBER_KEY = "(key)";
  private static final Pattern NUMBER = Pattern.compile("(?i)(?:s?p|hh|period)?[ _]?\\d{1,5}");
  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d");
  private static final Pattern PLURAL =
      Pattern.compile("(?i)(date|time|stamp|start|end|period|flag|value|reading)s$");

  /** Keeps an array's place among the fields. No real number has an empty text. */
  private static final Scalar ARRAY = new Scalar("", true);

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          // Python writes a gap as NaN.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MOST_DEPTH)
                  .maxStringLength(Limits.LINE_BYTES / 16)
                  .build())
          .build();

  /** A scalar's text, and whether the document has it as a number. */
  record Scalar(String text, boolean number) implements Serializable {}

  interface Visitor {
    /** Takes a record, with the numbers of the objects around it, and says whether to go on. */
    boolean record(String path, Map<String, Scalar> fields, List<Long> parents);

    default void parent(long number, Map<String, Scalar> fields) {}
  }

  private final JsonParser parser;
  private final Visitor visitor;
  private final List<Long> parents = new ArrayList<>();
  private @Nullable SharedDates dates;
  private int held;
  private long objects;
  private long records;
  private boolean going = true;

  private JsonWalk(JsonParser parser, Visitor visitor) {
    this.parser = parser;
    this.visitor = visitor;
  }

  static void walk(TextGrid text, Visitor visitor) throws IOException {
    try (InputStream in = text.open();
        JsonParser parser = FACTORY.createParser(in)) {
      JsonWalk walk = new JsonWalk(parser, visitor);
      while (walk.going && parser.nextToken() != null) {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
          walk.member("", Map.of());
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
          walk.array("", "", new HashMap<>(), new HashMap<>());
        }
      }
    } catch (StreamConstraintsException e) {
      throw Limits.exceeded(
          e.getOriginalMessage().contains("nesting depth")
              ? "The JSON is too deep, with more than " + MOST_DEPTH + " levels"
              : "The JSON has a name, a text or a number that is too long",
          "Save the readings as CSV.");
    } catch (JsonProcessingException e) {
      throw new Refusal(
          TableCode.FILE_UNREADABLE,
          "The file is not whole and well-formed JSON"
              + (e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr())
              + ", so it was not read. Remove any text around the JSON, or get a fresh copy.");
    }
  }

  /**
   * A member of an array, or a value that an object keeps under a date, a time, a number or an
   * MPAN.
   *
   * @param key what it is kept under, as a field
   */
  private void member(String path, Map<String, Scalar> key) throws IOException {
    long before = records;
    long number = objects++;
    SharedDates outer = dates;
    int heldBefore = held;
    Map<String, Scalar> fields = new LinkedHashMap<>(key);
    Map<String, List<Scalar>> arrays = new LinkedHashMap<>();
    parents.add(number);
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      object(path, "", fields, arrays);
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      array(path, "", fields, arrays);
    } else {
      put(fields, "value", scalar());
    }
    parents.remove(parents.size() - 1);
    if (dates != null && dates.used) {
      arrays.remove(dates.name);
    }
    dates = outer;
    held = heldBefore;
    if (records > before) {
      visitor.parent(number, numbered(fields, arrays));
    } else {
      emit(path, withPeriod(numbered(fields, arrays), key));
    }
  }

  private void emit(String path, Map<String, Scalar> fields) {
    if (going) {
      records++;
      going = visitor.record(path, fields, parents);
    }
  }

  /** The number that a record is kept under is its period, unless it tells the time itself. */
  private static Map<String, Scalar> withPeriod(
      Map<String, Scalar> fields, Map<String, Scalar> key) {
    Scalar number = key.get(NUMBER_KEY);
    if (number != null) {
      fields.remove(NUMBER_KEY);
      if (fields.entrySet().stream()
          .noneMatch(
              field ->
                  Texts.key(field.getKey()).matches(".*period(no|number|id)?|hh|sp")
                      || TIME_OF_DAY.matcher(field.getValue().text()).find())) {
        fields.put("period", new Scalar(number.text().replaceAll("\\D", ""), true));
      }
    }
    return fields;
  }

  private void object(
      String path, String prefix, Map<String, Scalar> fields, Map<String, List<Scalar>> outerArrays)
      throws IOException {
    long before = records;
    Map<String, List<Scalar>> arrays = new LinkedHashMap<>();
    while (going && parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      String name = (prefix + " " + key).strip();
      JsonToken token = parser.nextToken();
      String role = roleOf(key, token);
      if (role != null) {
        member((path + " " + prefix).strip(), Map.of(role, new Scalar(key, false)));
      } else if (token == JsonToken.START_OBJECT) {
        object(path, name, fields, arrays);
      } else if (token == JsonToken.START_ARRAY) {
        array((path + " " + name).strip(), name, fields, arrays);
      } else {
        put(fields, name, scalar());
      }
    }
    if (!arrays.isEmpty()) {
      emitColumns((path + " " + prefix).strip(), prefix, arrays, records > before);
      outerArrays.putAll(arrays);
    }
  }

  /** What a name is, if it is data and not a label. */
  private static @Nullable String roleOf(String key, JsonToken value) {
    if (value == JsonToken.START_OBJECT && NUMBER.matcher(key).matches()) {
      return NUMBER_KEY;
    } else if (key.isEmpty() || !Character.isDigit(key.charAt(0))) {
      return null;
    } else if (MeterIds.core(key) != null) {
      return value.isStructStart() ? "mpan" : null;
    } else if (RowSample.isDate(key) && TitleHints.coreIn(key) == null) {
      return "timestamp";
    }
    return value == JsonToken.START_OBJECT && TIME_OF_DAY.matcher(key).lookingAt() ? "time" : null;
  }

  /** Makes records of the arrays that are columns, and takes those arrays out. */
  private void emitColumns(
      String path, String prefix, Map<String, List<Scalar>> arrays, boolean besideRecords) {
    String times = ParallelArrays.times(arrays);
    SharedDates shared = times == null ? dates : null;
    int count =
        shared != null ? shared.values.size() : arrays.getOrDefault(times, List.of()).size();
    // A pair of dates beside records, or around them, is the span that was asked for.
    if (count <= (besideRecords || shared != null ? 2 : 0)
        || (shared != null
            && arrays.values().stream().noneMatch(values -> values.size() == count))) {
      return;
    }
    Map<String, List<Scalar>> columns = new LinkedHashMap<>();
    if (shared != null) {
      shared.used = true;
      columns.put(shared.name, shared.values);
    }
    Map<String, List<Scalar>> own =
        ParallelArrays.columns(arrays, shared != null ? shared.name : String.valueOf(times), count);
    if (own.isEmpty()) {
      return;
    }
    own.forEach((name, values) -> columns.put(name.substring(prefix.length()).strip(), values));
    arrays.keySet().removeAll(own.keySet());
    if (shared == null && dates != null && own.containsKey(dates.name)) {
      dates = null;
    }
    for (int i = 0; i < count && going; i++) {
      Map<String, Scalar> fields = new LinkedHashMap<>();
      for (Map.Entry<String, List<Scalar>> column : columns.entrySet()) {
        fields.put(singular(column.getKey()), column.getValue().get(i));
      }
      emit(path, fields);
    }
  }

  private static String singular(String name) {
    return name.endsWith("s") ? PLURAL.matcher(name).replaceFirst("$1") : name;
  }

  /** The scalars of an array with a name are kept until it is known whether they are a column. */
  private void array(
      String path, String name, Map<String, Scalar> fields, Map<String, List<Scalar>> arrays)
      throws IOException {
    List<Scalar> values = new ArrayList<>();
    for (int index = 1; going && parser.nextToken() != JsonToken.END_ARRAY; index++) {
      if (parser.currentToken().isStructStart()) {
        member(path, Map.of());
      } else if (name.isEmpty()) {
        put(fields, String.valueOf(index), scalar());
      } else {
        Scalar value = scalar();
        values.add(value);
        held += 1 + value.text().length() / 100;
        if (held > MOST_HELD) {
          throw Limits.exceeded(
              "An object of the JSON has more than " + MOST_HELD + " values in its arrays",
              "Split it, or save it as CSV.");
        }
      }
    }
    if (!values.isEmpty()) {
      arrays.put(name, values);
      put(fields, name, ARRAY);
      if (ParallelArrays.isDates(name, values)) {
        dates = new SharedDates(name, values);
      }
    }
  }

  /** The fields, with each array that was not a column as numbered fields in its place. */
  private static Map<String, Scalar> numbered(
      Map<String, Scalar> fields, Map<String, List<Scalar>> arrays) {
    if (!fields.containsValue(ARRAY)) {
      return fields;
    }
    Map<String, Scalar> all = new LinkedHashMap<>();
    fields.forEach(
        (name, value) -> {
          if (!value.equals(ARRAY)) {
            put(all, name, value);
          }
          List<Scalar> values = arrays.getOrDefault(name, List.of());
          for (int i = 0; i < values.size(); i++) {
            put(all, name + " " + (i + 1), values.get(i));
          }
        });
    return all;
  }

  private Scalar scalar() throws IOException {
    JsonToken token = parser.currentToken();
    return new Scalar(
        token == JsonToken.VALUE_NULL ? "" : parser.getText(),
        token.isNumeric() && !parser.isNaN());
  }

  private static void put(Map<String, Scalar> fields, String name, Scalar value) {
    if (fields.size() >= JsonGrid.MOST_FIELDS) {
      throw JsonGrid.tooWide();
    }
    fields.put(name, value);
  }

  /** An array of dates, which may serve the arrays of values in the objects after it. */
  private static final class SharedDates {
    final String name;
    final List<Scalar> values;
    boolean used;

    SharedDates(String name, List<Scalar> values) {
      this.name = name;
      this.values = values;
    }
  }
}
