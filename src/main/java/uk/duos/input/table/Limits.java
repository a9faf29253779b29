package uk.duos.input.table;

/** How large a file's parts may be. Each is far above real use, and safe in a 512 MB heap. */
public final class Limits {
  public static final int LINE_BYTES = 1 << 20;
  public static final int COLUMNS = 16_384;
  public static final int TYPED_ROWS = 2_000_000;
  public static final int ARCHIVE_DEPTH = 3;
  public static final int ARCHIVE_ENTRIES = 20_000;

  /** An archive may unpack to this many times its size, or to {@link #UNPACKED_BYTES} if more. */
  public static final int EXPANSION = 200;

  public static final long UNPACKED_BYTES = 256L << 20;

  private Limits() {}

  /** The refusal of a file that is past a limit. */
  public static Refusal exceeded(String what, String cure) {
    return new Refusal(TableCode.FILE_OVER_LIMIT.error(what + ", so it was not read. " + cure));
  }
}
