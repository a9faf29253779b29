package uk.duos.job.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import uk.duos.io.Location;
import uk.duos.job.load.PortfolioFinder;

/** Adds files to a portfolio folder. It overwrites none, and adds none that is there already. */
record NewFiles(Location folder) {
  /** Copies a file into a subfolder, or one below it if its name is taken, and gives its place. */
  String copy(Heap.Item item, String subfolder) throws IOException {
    for (int tries = 0; ; tries++) {
      String below =
          tries == 0
              ? ""
              : item.parent()
                  + (tries == 1 && !subfolder.endsWith(item.parent()) ? "" : "-" + tries)
                  + "/";
      String place = subfolder + "/" + below + item.name();
      if (copyTo(item, place)) {
        return place;
      }
    }
  }

  /** Says whether the file is now at this place. */
  boolean copyTo(Heap.Item item, String place) throws IOException {
    Location target = folder.resolve(place);
    if (target.exists()) {
      return holds(target, item.hash());
    }
    try (InputStream in = item.file().location().open(0);
        OutputStream out = target.create()) {
      in.transferTo(out);
    } catch (IOException e) {
      target.delete();
      throw e;
    }
    return true;
  }

  /** Says whether the text is now at this place. */
  boolean write(String place, String text) throws IOException {
    Location target = folder.resolve(place);
    if (target.exists()) {
      return holds(target, Hashing.sha256().hashString(text, UTF_8).toString());
    }
    try (OutputStream out = target.create()) {
      out.write(text.getBytes(UTF_8));
    }
    return true;
  }

  /** The file or folder that is already one part of the portfolio, such as its {@code sites}. */
  Optional<Location> part(String name) throws IOException {
    List<Location> children = folder.exists() ? folder.children() : List.of();
    return children.stream().filter(child -> PortfolioFinder.isPart(child, name)).findFirst();
  }

  private static boolean holds(Location file, String hash) throws IOException {
    return !file.isFolder() && Heap.hash(file).equals(hash);
  }
}
