package uk.duos.bench;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import uk.duos.io.Location;

/** Timing and sizes, and the rows of the table that the benchmarks print. */
final class Measure {
  /** Something to time. */
  interface Work {
    void run() throws Exception;
  }

  private Measure() {}

  static double seconds(Work work) throws Exception {
    System.gc();
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median of five runs. */
  static double median(Work work) throws Exception {
    return median(() -> {}, work);
  }

  /** The median of five runs, each after some untimed preparation. */
  static double median(Work before, Work work) throws Exception {
    return median(5, before, work);
  }

  /** The median of three, which is enough for work that outlasts Java's warming. */
  static double ofLong(Work before, Work work) throws Exception {
    return median(3, before, work);
  }

  private static double median(int rounds, Work before, Work work) throws Exception {
    double[] times = new double[rounds];
    for (int i = 0; i < times.length; i++) {
      before.run();
      times[i] = seconds(work);
    }
    return middle(times);
  }

  /**
   * The median of five runs of each of two pieces of work. They take turns, so that a drift in the
   * machine's speed bears on both.
   */
  static double[] inTurn(Work one, Work other) throws Exception {
    double[][] times = new double[2][5];
    for (int i = 0; i < times[0].length; i++) {
      times[0][i] = seconds(one);
      awaitCompiler();
      times[1][i] = seconds(other);
    }
    System.err.println("In turn: " + Arrays.deepToString(times));
    return new double[] {middle(times[0]), middle(times[1])};
  }

  /** Lets Java finish compiling what was just run, which would take a core from the next work. */
  private static void awaitCompiler() throws InterruptedException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long before;
    do {
      before = compiler.getTotalCompilationTime();
      Thread.sleep(1000);
    } while (compiler.getTotalCompilationTime() > before + 50);
  }

  private static double middle(double[] times) {
    Arrays.sort(times);
    return times[times.length / 2];
  }

  static long bytes(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  /**
   * Prints the bytes that this process reads during some work, by Linux's count, as a share of
   * those stored. The work is run once before, so that no class is loaded.
   */
  static void share(String what, Work work, long stored) throws Exception {
    work.run();
    long before = readSoFar();
    work.run();
    long read = readSoFar() - before;
    row(
        what,
        String.format(Locale.ROOT, "%.1f MB read", read / 1e6),
        String.format(Locale.ROOT, "%.0f MB of readings stored", stored / 1e6),
        String.format(Locale.ROOT, "%.1f%%", 100.0 * read / stored));
  }

  private static long readSoFar() throws IOException {
    return Long.parseLong(
        Files.readAllLines(Path.of("/proc/self/io")).get(0).replaceAll("\\D", ""));
  }

  static void delete(Path path) throws IOException {
    Location.local(path).delete();
  }

  /** Prints two times and the first over the second. */
  static void ratio(String work, double seconds, String against, double other) {
    row(
        work,
        String.format(Locale.ROOT, "%.2f s", seconds),
        String.format(Locale.ROOT, "%s, %.2f s", against, other),
        String.format(Locale.ROOT, "%.2f", seconds / other));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
