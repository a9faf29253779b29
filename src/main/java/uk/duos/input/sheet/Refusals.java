package uk.duos.input.sheet;

import uk.duos.core.problem.DuosException;

/** The sentences for a workbook that cannot be read. */
final class Refusals {
  private Refusals() {}

  static DuosException notAWorkbook() {
    return new DuosException(
        "This is not an Excel workbook that can be read; open it in Excel and save it as .xlsx.");
  }

  static DuosException damaged(Exception cause) {
    return new DuosException(
        "The workbook is damaged or incomplete; download or save it again.", cause);
  }

  static DuosException passwordProtected() {
    return new DuosException(
        "The workbook is protected by a password; open it in Excel and save a copy without one.");
  }

  static DuosException tooLarge() {
    return new DuosException(
        "The workbook unpacks to far more than a real one would; save a fresh copy from Excel.");
  }

  static DuosException noSheet(String name) {
    return new DuosException("The workbook has no sheet called \"" + name + "\".");
  }
}
