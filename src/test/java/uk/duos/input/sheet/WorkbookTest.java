package uk.duos.input.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.problem.DuosException;
import uk.duos.input.schedule.Book;

class WorkbookTest {
  @TempDir Path folder;

  private static List<Cell> cells(Path file) {
    List<Cell> cells = new ArrayList<>();
    try (Workbook workbook = Workbook.open(file)) {
      workbook.read(workbook.sheetNames().get(0), row -> cells.addAll(row.cells()));
    }
    return cells;
  }

  /** A workbook with only the parts that the format needs. Style 1 is a date. */
  private Path bare(String properties, String sheet) throws IOException {
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
            "<workbook xmlns:r='r'>"
                + properties
                + "<sheets><sheet name='S' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Type='t/worksheet' Target='/xl/s.xml'/><Relationship Id='b' Type='t/styles' Target='y.xml'/></Relationships>",
            "xl/y.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
            "xl/s.xml",
            sheet);
    Path file = folder.resolve("bare.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.xlsx", "a.xls"})
  void bothFormatsGiveTheSameCells(String name) throws IOException {
    Path file =
        new Book()
            .set("S", "A1", 0.1 + 0.2)
            .set("S", "B1", " ")
            .set("S", "AB1", 2299000000115L)
            .set("S", "A3", new Book.Styled(45383.020833333, "dd/mm/yyyy hh:mm", false))
            .set("S", "B3", new Book.Styled(12, "0.0 \"days\";[Red]0", true))
            .set("S", "C3", new Book.Styled(1, "[h]:mm", false))
            .save(folder.resolve(name));

    assertThat(cells(file))
        .extracting(Cell::reference, Cell::text, Cell::isDate, Cell::struck)
        .containsExactly(
            tuple("A1", "0.3", false, false),
            tuple("AB1", "2299000000115", false, false),
            tuple("A3", "2024-04-01T00:30", true, false),
            tuple("B3", "12", false, true),
            tuple("C3", "24:00", true, false));
  }

  @Test
  void savedValuesInlineTextAndThe1904SystemAreRead() throws IOException {
    Path file =
        bare(
            "<workbookPr date1904='1'/>",
            """
            <worksheet><sheetData><row>
              <c><f>1/2</f><v>15.164999999999999</v></c><c s='1'><v>43921</v></c><c s='1'/>
              <c t='inlineStr'><is><r><rPr><strike/></rPr><t>a_x000A_b</t></r></is></c>
              <c><f>A1</f><v/></c><c t='str'><f>""</f><v/></c>
            </row></sheetData></worksheet>""");

    assertThat(cells(file))
        .extracting(Cell::reference, Cell::text, Cell::struck, Cell::error)
        .containsExactly(
            tuple("A1", "15.165", false, false),
            tuple("B1", "2024-04-01", false, false),
            tuple("D1", "a\nb", true, false),
            tuple("E1", Cell.UNCALCULATED, false, true));
  }

  @Test
  void aReaderCanStopBeforeTheRestOfTheSheetIsParsed() throws IOException {
    Path file = bare("", "<worksheet><sheetData><row r='7'><c><v>1</v></c></row><row><broken");
    List<Integer> seen = new ArrayList<>();
    try (Workbook workbook = Workbook.open(file)) {
      workbook.readWhile("S", row -> !seen.add(row.number()));
    }

    assertThat(seen).containsExactly(7);
    assertThatThrownBy(() -> cells(file))
        .isInstanceOf(DuosException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void entitiesAreNeverExpanded() throws IOException {
    Path file =
        bare(
            "",
            "<!DOCTYPE w [<!ENTITY e 'text'>]><w><sheetData><row><c t='str'><v>&e;</v></c></row></sheetData></w>");

    assertThatThrownBy(() -> cells(file))
        .isInstanceOf(DuosException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void aPartThatUnpacksPastItsLimitIsRefused() throws IOException {
    try (XlsxParts parts = new XlsxParts(bare("", "<w>" + "<c/>".repeat(10_000) + "</w>"))) {
      assertThatThrownBy(
              () ->
                  parts.parse(
                      "xl/s.xml",
                      20_000,
                      xml ->
                          new XlsxSheet(xml, List.of(), new XlsxStyles(false))
                              .readWhile(row -> true)))
          .isInstanceOf(DuosException.class)
          .hasMessageContaining("unpacks to far more");
    }
  }

  @Test
  void aProtectedWorkbookSaysSo() throws IOException {
    Path file = folder.resolve("locked.xlsx");
    try (POIFSFileSystem container = new POIFSFileSystem();
        OutputStream out = Files.newOutputStream(file)) {
      container.createDocument(InputStream.nullInputStream(), "EncryptedPackage");
      container.writeFilesystem(out);
    }

    assertThatThrownBy(() -> cells(file))
        .isInstanceOf(DuosException.class)
        .hasMessageContaining("password");
  }
}
