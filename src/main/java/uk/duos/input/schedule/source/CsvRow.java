package uk.duos.input.schedule.source;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.meter.Mpans;
import uk.duos.core.schedule.BandPattern;
import uk.duos.core.schedule.Rate;
import uk.duos.core.schedule.ScheduleTable;
import uk.duos.core.site.GspGroups;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Numbers;
import uk.duos.input.schedule.Distributors;
import uk.duos.input.schedule.Llfcs;
import uk.duos.input.schedule.RowRates;
import uk.duos.input.schedule.TypedText;
import uk.duos.input.schedule.annex.ReferenceTables;
import uk.duos.input.table.MeterIds;
import uk.duos.input.table.TableCell;
import uk.duos.input.table.TableCode;
import uk.duos.input.table.TableRow;

/** One line of a schedule in CSV form. A cell that is wrong refuses the line. */
record CsvRow(TableRow row) {
  private static final Pattern GUARD = Pattern.compile("^'(?=[-+=@])");
  private static final Pattern LIST_GAP = Pattern.compile("[\\s,;]+");

  TableCell cell(String column) {
    return row.cell(CsvColumns.column(column));
  }

  /** The text, or an empty string, without the apostrophe that guards it from a spreadsheet. */
  String text(String column) {
    return cell(column).isBlank()
        ? ""
        : GUARD.matcher(TypedText.collapse(cell(column).text())).replaceFirst("");
  }

  String requiredText(String column) {
    return GUARD.matcher(TypedText.collapse(cell(column).text())).replaceFirst("");
  }

  String where() {
    return row.source() + " line " + row.line();
  }

  String distributor() {
    String text = requiredText("distributor");
    return Optional.of(Numbers.whole(text))
        .filter(Distributors::isId)
        .or(() -> Distributors.idOf(text))
        .orElseThrow(
            () ->
                cell("distributor")
                    .invalid("is not a distributor", "Write the first two digits of its MPANs."));
  }

  String gspGroup() {
    Optional<String> home =
        cell("gsp_group").isBlank() ? GspGroups.homeOf(distributor()) : Optional.empty();
    return home.or(() -> GspGroups.parse(cell("gsp_group").text()))
        .orElseThrow(
            () ->
                cell("gsp_group")
                    .invalid(
                        "is not a GSP group",
                        "Write one of " + String.join(" ", GspGroups.ALL) + "."));
  }

  /** The annex, which is the first of those allowed if the cell is blank. */
  int annex(List<Integer> allowed) {
    int annex = cell("annex").isBlank() ? allowed.get(0) : count("annex");
    if (!allowed.contains(annex)) {
      throw cell("annex").invalid("is not an annex of this file", "Write one of " + allowed + ".");
    }
    return annex;
  }

  @Nullable Integer residualBand() {
    String text = text("residual_band");
    Integer band = TypedText.residualBand(text);
    if (band == null && !text.isEmpty()) {
      throw cell("residual_band").invalid("is not a residual band", "Write 1 to 4, or 0 for none.");
    }
    return band;
  }

  int count(String column) {
    BigDecimal number = number(column);
    if (number.scale() > 0 || number.signum() <= 0 || number.precision() > 8) {
      throw cell(column).invalid("is not a whole number from 1 up", "Correct it.");
    }
    return number.intValue();
  }

  BigDecimal number(String column) {
    BigDecimal number = cell(column).decimal("p");
    if (!RowRates.isBelievable(number) || cell(column).text().contains("£")) {
      throw cell(column)
          .invalid("is too large, or is in pounds", "Write a plain number; rates are in pence.");
    }
    return RowRates.tidy(number);
  }

  /** A number near 1, so that the mark in {@code 1.009} cannot be one of thousands. */
  BigDecimal factor(String column) {
    String text = cell(column).text();
    return text.matches("\\d[.,]\\d{3}")
        ? RowRates.tidy(new BigDecimal(text.replace(',', '.')))
        : number(column);
  }

  boolean isYes(String column) {
    return !cell(column).isBlank() && cell(column).yesNo();
  }

  RowRates rates(List<Rate> columns) {
    RowRates rates = new RowRates();
    for (Rate rate : columns) {
      if (text(rate.column()).equals(ScheduleTable.UNKNOWN_RATE)) {
        rates.refuse(rate, where() + " has a question mark for it");
      } else if (!cell(rate.column()).isBlank()) {
        rates.put(rate, number(rate.column()), where());
      } else if (!RowRates.meansNoCharge(cell(rate.column()).raw())) {
        throw cell(rate.column())
            .invalid("is not a rate", "Write the rate, or leave the cell empty for no charge.");
      }
    }
    return rates;
  }

  List<String> llfcs(String column) {
    Llfcs llfcs = Llfcs.of(text(column).replaceFirst("^(\\d{1,3})\\.0{1,2}$", "$1"));
    if (!llfcs.whole() || llfcs.mended()) {
      throw cell(column)
          .invalid(
              "is not a list of LLFCs",
              "Write three letters or digits for each, with spaces between.");
    }
    return llfcs.codes();
  }

  /** The MPAN cores, then any other meter ids. */
  List<String> meters() {
    String core = MeterIds.core(text("mpans"));
    return LIST_GAP
        .splitAsStream((core != null ? core : text("mpans")) + " " + text("msids"))
        .filter(id -> !id.isEmpty())
        .map(id -> MeterIds.parse(id, false))
        .distinct()
        .sorted(
            Comparator.comparing((String id) -> !Mpans.isCore(id))
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /** The schedule's first day. In figures, 4 January is far likelier to be 1 April, month first. */
  LocalDate effectiveFrom() {
    TableCell cell = cell("effective_from");
    LocalDate day = cell.date();
    if (MonthDay.from(day).equals(MonthDay.of(1, 4)) && Dates.dependsOnOrder(cell.raw())) {
      throw cell.refusal(
          TableCode.DATE_AMBIGUOUS,
          "may be 1 April with the month first",
          "Write dates as YYYY-MM-DD.");
    }
    return day;
  }

  /** The span of {@code from} and {@code to}. A blank end is that of the schedule. */
  DateRange span() {
    LocalDate start = effectiveFrom();
    LocalDate from = cell("from").isBlank() ? start : cell("from").date();
    LocalDate to = cell("to").isBlank() ? ChargingYear.of(start).days().to() : cell("to").date();
    if (to.isBefore(from)) {
      throw cell("to").invalid("is before the row's first day", "Correct one of them.");
    }
    return new DateRange(from, to);
  }

  /** A letter for each clock half hour. */
  String letters(String column, String allowed) {
    String letters = requiredText(column).replaceAll("[' ]", "").toUpperCase(Locale.ROOT);
    if (letters.length() != SettlementDays.SLOTS
        || letters
            .chars()
            .anyMatch(letter -> letter != BandPattern.UNKNOWN && allowed.indexOf(letter) < 0)) {
      throw cell(column)
          .invalid(
              "is not 48 of the characters " + allowed,
              "Write one for each half hour from 00:00, as text.");
    }
    return letters;
  }

  /** An id of so many digits, with any leading zeros put back. */
  String digits(String column, int width) {
    String digits = ReferenceTables.padded(requiredText(column), width);
    if (digits == null) {
      throw cell(column).invalid("is not " + width + " digits", "Correct it.");
    }
    return digits;
  }
}
