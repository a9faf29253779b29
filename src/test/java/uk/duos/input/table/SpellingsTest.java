package uk.duos.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.Labels;
import uk.duos.input.cell.ByteScanner;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Numbers;

class SpellingsTest {
  @ParameterizedTest
  @CsvSource({"22.0,22", "'1,00',1", "2.2E+01,22", "1.00E+00,1", "1.5,1.5", "1E2,1E2", "022,022"})
  void anIdOrAHeadingMayBeSavedAsANumber(String text, String id) {
    assertThat(Numbers.whole(text)).isEqualTo(id);
  }

  @Test
  void aLabelMayEndInAFullStop() {
    assertThat(Labels.parse(DayOfWeek.class, "Monday.")).contains(DayOfWeek.MONDAY);
  }

  @Test
  void bytesOfAnyLengthAreComparedInEveryPlace() {
    for (int length = 1; length < 30; length++) {
      byte[] text = new byte[length];
      assertThat(ByteScanner.startsWith(new byte[length + 1], 1, text)).isTrue();
      for (int place = 1; place <= length; place++) {
        byte[] other = new byte[length + 1];
        other[place] = 1;
        assertThat(ByteScanner.startsWith(other, 1, text)).isFalse();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-04-03",
        "2025/4/3",
        "03/04/2025",
        "3.4.25",
        "03-Apr-25",
        "3rd April 2025",
        "Thu 03/04/2025 00:00",
        "April 3, 2025",
        "Apr  3 2025 12:00AM",
        "03APR2025",
        "20250403",
        "202504031630",
        "45750",
        "Thursday, 3 April 2025",
        "2025-04-03T16:30:00.000+01:00"
      })
  void theThirdOfAprilHasManySpellings(String text) {
    assertThat(Dates.parseAny(text, Dates.Order.DMY).date()).isEqualTo(LocalDate.of(2025, 4, 3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "29/02/2025",
        "04/13/2025",
        "2025-04",
        "03/04/202",
        "3 Apex 2025",
        "2025-04-03 25:00",
        "2025-04-03x",
        "2299000000018"
      })
  void someThingsAreNotDates(String text) {
    assertThat(Dates.parseAny(text, Dates.Order.DMY)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,234.50|POINT|1234.5",
        "£1,234|POINT|1234",
        "(12.50)|POINT|-12.5",
        "-£3|POINT|-3",
        "£-3|POINT|-3",
        "4.10 CR|POINT|-4.1",
        "5-|POINT|-5",
        "1.5E-3|POINT|0.0015",
        ".5|POINT|0.5",
        "1 234,5|COMMA|1234.5",
        "1.234.567|COMMA|1234567"
      })
  void numbersAreReadAsPeopleWriteThem(String text, Numbers.Mark mark, BigDecimal value) {
    assertThat(Numbers.parse(text, mark)).isEqualByComparingTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,5", "12,34.5", "0,123", "1.2.3", "--3", "(-3)", "1e999", "12 kg", "."})
  void someThingsAreNotNumbersWithAPoint(String text) {
    assertThat(Numbers.parse(text, Numbers.Mark.POINT)).isNull();
  }

  @Test
  void quotesHoldSeparatorsAndLinesButAStrayOneSpoilsOnlyItsRow() throws IOException {
    byte[] bytes = "a, \"b,\"\"c\"\"\"\n\"d\r\ne\",f\n\"g,h\ni,\"j\"\n".getBytes(UTF_8);
    List<String> rows = new ArrayList<>();
    new Tokeniser(new java.io.ByteArrayInputStream(bytes), ',', 1, Long.MAX_VALUE)
        .scan(row -> rows.add(row.line() + " " + String.join("|", row.texts())));
    assertThat(rows).containsExactly("1 a|b,\"c\"", "2 d\r\ne|f", "4 \"g|h", "5 i|j");
  }

  @ParameterizedTest
  @ValueSource(chars = {',', ';', '\t', '|'})
  void cellsOfAnyLengthAreCutWhereverTheyFall(char separator) throws IOException {
    Random random = new Random(separator);
    List<List<String>> written = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < 2000; line++) {
      int longest = 1 + random.nextInt(12);
      List<String> cells = new ArrayList<>(List.of("r" + line));
      for (int left = random.nextInt(60); left > 0; left--) {
        cells.add("7.-+ !\u00AC\u00BB\u00FC:}".substring(0, random.nextInt(longest)));
      }
      written.add(cells);
      text.append(String.join("" + separator, cells)).append(line % 3 == 0 ? "\r\n" : "\n");
    }

    List<List<String>> cut = new ArrayList<>();
    new Tokeniser(
            new java.io.ByteArrayInputStream(text.toString().getBytes(UTF_8)),
            separator,
            1,
            Long.MAX_VALUE)
        .scan(
            row ->
                cut.add(
                    IntStream.range(0, row.size())
                        .mapToObj(cell -> new String(row.copy(cell), UTF_8))
                        .toList()));

    assertThat(cut).isEqualTo(written);
  }
}
