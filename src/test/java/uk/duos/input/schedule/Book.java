package uk.duos.input.schedule;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import uk.duos.io.InputFile;
import uk.duos.io.Location;

/** Builds a small made-up workbook in the publishers' layout, for a test to spoil. */
public final class Book {
  public static final String OVERVIEW = "Overview";
  public static final String ANNEX_1 = "Annex 1 LV, HV and UMS charges";
  public static final String ANNEX_2 = "Annex 2 EHV charges";
  public static final String ANNEX_6 = "Annex 6 New or Amended EHV";

  private static final String EHV_HEADINGS =
      "Import Unique Identifier|LLFC|Import MPANs/MSIDs|Export Unique Identifier|LLFC|Export MPANs/MSIDs|Name";
  private static final String EHV_RATES =
      "|Import Super Red unit charge (p/kWh)|Import fixed charge (p/day)|Import capacity charge (p/kVA/day)"
          + "|Import exceeded capacity charge (p/kVA/day)|Export Super Red unit charge (p/kWh)|Export fixed charge (p/day)"
          + "|Export capacity charge (p/kVA/day)|Export exceeded capacity charge (p/kVA/day)";

  private final Map<String, Map<String, Object>> sheets = new LinkedHashMap<>();

  /** A value with a number format, or struck through. */
  public record Styled(Object value, String format, boolean struck) {}

  /** A formula that has never been calculated. */
  public record Formula(String text) {}

  /** Distributor 22's schedule for 2025/26: four tariffs, one EHV site and no amendment. */
  public static Book standard() {
    return new Book()
        .row(OVERVIEW, "A2", "Company and Licence name, charging year, effective from, status")
        .row(OVERVIEW, "B3", "Company and Licence name|Year|Effective From|Status")
        .row(
            OVERVIEW,
            "B4",
            "Western Power Distribution (South West) plc|2025/26|1 April 2025|Final")
        .row(ANNEX_1, "A1", "Back to Overview")
        .row(
            ANNEX_1,
            "A5",
            "Time periods|Red Time Band|Amber Time Band||Green Time Band||||Black Time Band|Yellow Time Band|Green Time Band")
        .row(
            ANNEX_1,
            "A6",
            "Monday to Friday|16:00 to 19:00|07:00 to 16:00\n19:00 to 22:00||00:00 to 07:00\n22:00 to 24:00")
        .row(ANNEX_1, "A7", "Weekends||||00:00 to 24:00")
        .row(ANNEX_1, "A8", "Notes|All the above times are in UK Clock time")
        .row(
            ANNEX_1,
            "G6",
            "Monday to Friday Nov to Feb (excluding 22nd Dec to 4th Jan inclusive)||16:00 - 19:00||19:00 - 16:00")
        .row(
            ANNEX_1,
            "G7",
            "Monday to Friday Mar to Oct (plus 22nd Dec to 4th Jan inclusive)|||16:00 - 19:00|19:00 - 16:00")
        .row(ANNEX_1, "G8", "Saturday and Sunday\nAll year||||00:00 - 00:00")
        .row(ANNEX_1, "G9", "Notes||All the above times are in UK Clock time")
        .row(
            ANNEX_1,
            "A12",
            "Tariff name|Open LLFCs|PCs|Red/black unit charge p/kWh|Amber/yellow unit charge p/kWh|Green unit charge p/kWh|Fixed charge p/MPAN/day"
                + "|Capacity charge p/kVA/day|Exceeded capacity charge p/kVA/day|Reactive power charge p/kVArh|Closed LLFCs")
        .row(ANNEX_1, "A13", "Domestic Aggregated with Residual|1, 2|1|9.1|1.2|0.1|20||||7")
        .row(ANNEX_1, "A14", "LV Site Specific Band 1|L01|0|7.5|1.1|0.054|300.25|4|6.5|0.3")
        .row(ANNEX_1, "A15", "Unmetered Supplies|U01|0|30|3|2")
        .row(ANNEX_1, "A16", "LV Generation Site Specific|G01|0|-8|-1|-0.1|-|||0.25")
        .row(ANNEX_2, "A5", "Time periods|||Super Red Time Band")
        .row(
            ANNEX_2,
            "A6",
            "Monday to Friday\n(Including Bank Holidays)\nNovember to February|||16:00 - 19:00")
        .row(ANNEX_2, "A7", "Notes|||All the above times are in UK Clock time")
        .row(ANNEX_2, "A10", EHV_HEADINGS + EHV_RATES)
        .row(
            ANNEX_2,
            "A11",
            "1|801|2299000000115|2|802|2299000000124|Mill|2.1|9000|1.6|1.6|-1.2|800|0.05|0.05")
        .row(ANNEX_6, "A5", "Effective from date|" + EHV_HEADINGS + EHV_RATES)
        .row(ANNEX_6, "B6", "EDCM import 1|||EDCM export 1")
        .row(
            ANNEX_6,
            "A18",
            "Effective from date|"
                + EHV_HEADINGS
                + "|Import LLF period 1|Import LLF period 2|Export LLF period 1|Export LLF period 2");
  }

  /** Sets cells from left to right. Bars part them, and whatever looks like a number is one. */
  public Book row(String sheet, String first, String cells) {
    CellReference start = new CellReference(first);
    String[] texts = cells.split("\\|", -1);
    for (int i = 0; i < texts.length; i++) {
      set(
          sheet,
          new CellReference(start.getRow(), start.getCol() + i).formatAsString(),
          texts[i].matches("-?\\d+(\\.\\d+)?") ? (Object) Double.valueOf(texts[i]) : texts[i]);
    }
    return this;
  }

  public Book set(String sheet, String cell, Object value) {
    sheets.computeIfAbsent(sheet, name -> new LinkedHashMap<>()).put(cell, value);
    return this;
  }

  public Book rename(String sheet, String name) {
    sheets.put(name, sheets.remove(sheet));
    return this;
  }

  public Book copy(String sheet, String name) {
    sheets.put(name, new LinkedHashMap<>(sheets.get(sheet)));
    return this;
  }

  /** Moves everything on every sheet down and to the right. */
  public Book shift(int rows, int columns) {
    sheets.replaceAll(
        (name, cells) -> {
          Map<String, Object> moved = new LinkedHashMap<>();
          cells.forEach(
              (cell, value) -> {
                CellReference at = new CellReference(cell);
                moved.put(
                    new CellReference(at.getRow() + rows, at.getCol() + columns).formatAsString(),
                    value);
              });
          return moved;
        });
    return this;
  }

  /** Saves it in the format that the file's extension names. */
  public Path save(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    try (Workbook workbook =
            file.toString().endsWith(".xls") ? new HSSFWorkbook() : new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      sheets.forEach(
          (name, cells) -> {
            Sheet sheet = workbook.createSheet(name);
            cells.forEach(
                (reference, value) -> {
                  CellReference at = new CellReference(reference);
                  put(CellUtil.getCell(CellUtil.getRow(at.getRow(), sheet), at.getCol()), value);
                });
          });
      workbook.write(out);
    }
    return file;
  }

  private static void put(Cell cell, Object value) {
    if (value instanceof Styled styled) {
      Workbook workbook = cell.getSheet().getWorkbook();
      CellStyle style = workbook.createCellStyle();
      Font font = workbook.createFont();
      font.setStrikeout(styled.struck());
      style.setFont(font);
      style.setDataFormat(workbook.createDataFormat().getFormat(styled.format()));
      cell.setCellStyle(style);
      put(cell, styled.value());
    } else if (value instanceof Formula formula) {
      cell.setCellFormula(formula.text());
    } else if (value instanceof FormulaError error) {
      cell.setCellErrorValue(error.getCode());
    } else if (value instanceof Number number) {
      cell.setCellValue(number.doubleValue());
    } else {
      cell.setCellValue(value.toString());
    }
  }

  /** Zips everything in a folder. */
  public static Path zip(Path folder, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (InputFile entry : new InputFile("", Location.local(folder)).walk()) {
        zip.putNextEntry(new ZipEntry(entry.name()));
        Files.copy(folder.resolve(entry.name()), zip);
      }
    }
    return file;
  }
}
