package uk.duos.cli;

import java.util.Optional;
import uk.duos.core.problem.Loaded;
import uk.duos.io.InputFile;

/** Describes a file of bills. */
final class BillsKind implements FileKinds.Kind {
  @Override
  public Optional<Loaded<String>> describe(InputFile file, Settings settings) {
    return Optional.empty();
  }
}
