package uk.duos.warehouse;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;

/**
 * A Parquet file of a table.
 *
 * @param name its path inside the table's folder
 * @param least the least value, as text, of the columns by which files are skipped
 * @param greatest the greatest, likewise
 */
public record DataFile(
    String name, long bytes, long rows, Map<String, String> least, Map<String, String> greatest)
    implements Serializable {

  /**
   * A name that no other file has, even if a task runs twice. It starts with the id of the command
   * that writes it.
   */
  static String newName(String command) {
    return command + "-" + UUID.randomUUID() + ".zstd.parquet";
  }

  /**
   * Whether the file may hold a value between two others, both included. A file with no statistics
   * may hold anything.
   */
  public boolean mayHold(String column, String from, String to) {
    return least.getOrDefault(column, from).compareTo(to) <= 0
        && greatest.getOrDefault(column, to).compareTo(from) >= 0;
  }
}
