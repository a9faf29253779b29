package uk.duos.job.run;

import java.util.EnumSet;
import java.util.Set;
import uk.duos.settings.Settings;
import uk.duos.warehouse.journal.InputKind;

/** A job that only reads the warehouse. It stores nothing, and writes no report. */
public interface InquiryJob extends Job {
  @Override
  default Access access(Settings settings) {
    return Access.READ;
  }

  @Override
  default Files files() {
    return Files.NONE;
  }

  @Override
  default Set<InputKind> reportsProblemsOf() {
    return Set.of();
  }

  @Override
  default Set<InputKind> uses(Settings settings) {
    return EnumSet.allOf(InputKind.class);
  }
}
