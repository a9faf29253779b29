package uk.duos.job.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import uk.duos.input.schedule.source.ScheduleSource;
import uk.duos.io.DataTable;
import uk.duos.io.InputFile;
import uk.duos.io.Location;
import uk.duos.warehouse.journal.InputKind;

/**
 * What is loaded, or skipped, as one: a file, or a schedule's files.
 *
 * @param name the path that its main file was given by
 * @param schedules how to read it, if it is of the tariffs
 */
public record InputUnit(
    InputKind kind, String name, List<InputFile> files, @Nullable ScheduleSource schedules)
    implements Serializable {
  /** The file that names it. */
  public InputFile file() {
    return files.stream().filter(file -> file.name().equals(name)).findFirst().orElseThrow();
  }

  long bytes() {
    DataTable table = file().table();
    if (table != null) {
      return table.bytes();
    }
    try {
      long bytes = 0;
      for (InputFile file : files) {
        bytes += file.location().size();
      }
      return bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Its files or, for a table, those that hold its rows, each with any partition values. */
  private Map<Location, String> contents() {
    Map<Location, String> contents = new LinkedHashMap<>();
    DataTable table = file().table();
    if (table == null) {
      files.forEach(file -> contents.put(file.location(), ""));
    } else {
      table.parts().forEach(part -> contents.put(part.location(), part.partition().toString()));
    }
    return contents;
  }

  /** The SHA-256 of its files, one after another. */
  String sha256() {
    byte[] buffer = new byte[1 << 17];
    Hasher hasher = Hashing.sha256().newHasher();
    for (Map.Entry<Location, String> file : contents().entrySet()) {
      hasher.putString(file.getValue(), UTF_8);
      try (InputStream in = file.getKey().open(0)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          hasher.putBytes(buffer, 0, count);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return hasher.hash().toString();
  }

  /** A text that changes whenever one of its files does, if one can be had. */
  Optional<String> stamp() throws IOException {
    List<String> stamps = new ArrayList<>();
    Map<Location, String> contents = contents();
    for (Map.Entry<Location, String> file : contents.entrySet()) {
      file.getKey()
          .stamp()
          .ifPresent(stamp -> stamps.add(file.getValue() + file.getKey().name() + " " + stamp));
    }
    return stamps.size() == contents.size()
        ? Optional.of(String.join("; ", stamps))
        : Optional.empty();
  }
}
