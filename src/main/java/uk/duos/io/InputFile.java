package uk.duos.io;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * A file that the user supplied.
 *
 * @param name what problems and tables call it: its path inside the portfolio folder
 */
public record InputFile(String name, Location location) implements Serializable {

  /** A file on this machine, called by the path as it was given. */
  public static InputFile of(Path path) {
    return new InputFile(path.toString(), Location.local(path));
  }

  /**
   * This file or, if it is a folder, every file below it in order of path. Hidden files and the
   * lock files of open spreadsheets are passed over.
   */
  public List<InputFile> walk() throws IOException {
    if (!location.isFolder()) {
      return List.of(this);
    }
    List<InputFile> files = new ArrayList<>();
    for (Location child : location.children()) {
      if (!isClutter(child.name())) {
        files.addAll(
            new InputFile(
                    name.isEmpty() || name.endsWith("/")
                        ? name + child.name()
                        : name + "/" + child.name(),
                    child)
                .walk());
      }
    }
    files.sort(Comparator.comparing(InputFile::name));
    return files;
  }

  /** Whether a file or folder of this name is left by an operating system or an editor. */
  public static boolean isClutter(String name) {
    return name.startsWith(".")
        || name.startsWith("~$")
        || Set.of("__MACOSX", "Thumbs.db", "desktop.ini", "_SUCCESS").contains(name);
  }
}
