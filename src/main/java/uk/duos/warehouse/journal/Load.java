package uk.duos.warehouse.journal;

/**
 * One input file, loaded by one run.
 *
 * @param input the file's name in problems and tables
 */
public record Load(long run, String command, String input, LoadedFile file) {

  /** What the journal calls this load. */
  public String id() {
    return id(command, input);
  }

  /** The command that made the load with an id. */
  public static String commandOf(String id) {
    return id.substring(0, id.indexOf('/'));
  }

  public static String id(String command, String input) {
    return command + "/" + input;
  }
}
