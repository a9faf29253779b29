package uk.duos.report.bills;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import com.google.common.collect.PeekingIterator;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import uk.duos.core.letter.LetterTerms;
import uk.duos.io.Location;
import uk.duos.report.ReportFiles;
import uk.duos.report.text.CsvFile;

/** Names and writes each supplier's query. A supplier's name reaches a path only if it is plain. */
public final class QueryFiles {
  private static final String FOLDER = "queries";

  /** Lists the queries in the folder, so that the next run clears away those and nothing else. */
  private static final String INDEX = ".queries";

  private static final int LONGEST = 60;
  private static final int HASH_DIGITS = 12;
  private static final Pattern STEM = Pattern.compile("[A-Za-z0-9_-]+(\\.[0-9a-f]+)?");
  private static final Pattern PLAIN =
      Pattern.compile("[A-Za-z0-9][A-Za-z0-9_ -]{0," + (LONGEST - 1) + "}");

  /** Windows has no files of these names, whatever follows a dot. */
  private static final Pattern DEVICE = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\d");

  private final Disputes disputes;
  private final Map<String, String> stems;

  /**
   * Names the files.
   *
   * @param suppliers those of the register. A charge that two of them share, in the month of a
   *     change, or that has none, is in nobody's query.
   */
  public QueryFiles(Disputes disputes, Set<String> suppliers) {
    this.disputes = disputes;
    stems =
        stems(
            disputes.credits().keySet().stream()
                .filter(name -> !name.isEmpty() && suppliers.contains(name))
                .toList());
  }

  /** A different name for each supplier, also on a file system that ignores case. */
  static Map<String, String> stems(List<String> suppliers) {
    Map<String, Integer> uses = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    suppliers.forEach(name -> uses.merge(plain(name), 1, Integer::sum));
    Map<String, String> stems = new TreeMap<>();
    for (String name : suppliers) {
      boolean alone = PLAIN.matcher(name).matches() && uses.getOrDefault(plain(name), 0) == 1;
      stems.put(
          name,
          plain(name)
              + (alone
                  ? ""
                  : "."
                      + Hashing.sha256()
                          .hashString(name, UTF_8)
                          .toString()
                          .substring(0, HASH_DIGITS)));
    }
    return stems;
  }

  private static String plain(String name) {
    String plain = name.replaceAll("[^A-Za-z0-9_]+", "-").replaceAll("^-|-$", "");
    if (plain.isEmpty() || DEVICE.matcher(plain).matches()) {
      return "supplier" + (plain.isEmpty() ? "" : "-" + plain);
    }
    return plain.substring(0, Math.min(plain.length(), LONGEST));
  }

  Disputes disputes() {
    return disputes;
  }

  /** The path of each supplier's page, from the reports folder. */
  public Map<String, String> pages() {
    return new TreeMap<>(Maps.transformValues(stems, stem -> FOLDER + "/" + stem + ".html"));
  }

  /**
   * Writes the queries in place of the last run's.
   *
   * @param names the sites' names, by MPAN
   */
  public void write(Location reports, Map<String, String> names, LetterTerms terms)
      throws IOException {
    clear(reports);
    if (stems.isEmpty()) {
      return;
    }
    Location folder = reports.resolve(FOLDER);
    try (OutputStream index = folder.resolve(INDEX).create()) {
      index.write(String.join("\n", stems.values()).getBytes(UTF_8));
    }
    PeekingIterator<Disputes.Lined> rest =
        Iterators.peekingIterator(
            Iterators.filter(
                disputes.lined(), each -> stems.containsKey(each.invoice().supplier())));
    for (Map.Entry<String, String> each : stems.entrySet()) {
      String csv = each.getValue() + ".csv";
      QueryLetter letter =
          new QueryLetter(
              each.getKey(),
              Iterables.filter(disputes.invoices(), one -> one.supplier().equals(each.getKey())),
              csv,
              terms);
      CsvFile.write(
          folder.resolve(csv),
          QueryLine.class,
          () -> Iterators.concat(linesOf(each.getKey(), rest, names, letter)));
      ReportFiles.html(folder, each.getValue(), letter.report());
    }
  }

  /** The next invoices' lines, as far as they are one supplier's. Each is shown to the letter. */
  private static Iterator<Iterator<QueryLine>> linesOf(
      String supplier,
      PeekingIterator<Disputes.Lined> rest,
      Map<String, String> names,
      QueryLetter letter) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rest.hasNext() && requireNonNull(rest.peek()).invoice().supplier().equals(supplier);
      }

      @Override
      public Iterator<QueryLine> next() {
        Disputes.Lined lined = requireNonNull(rest.next());
        List<QueryLine> lines = QueryLine.of(lined, names);
        letter.add(lined.invoice(), lines);
        return lines.iterator();
      }
    };
  }

  /** Removes the last run's queries, so that one that has been settled is not sent by mistake. */
  public static void clear(Location reports) throws IOException {
    Location folder = reports.resolve(FOLDER);
    Location index = folder.resolve(INDEX);
    if (!index.exists()) {
      return;
    }
    List<String> old;
    try (InputStream in = index.open(0)) {
      old = new String(in.readAllBytes(), UTF_8).lines().filter(STEM.asMatchPredicate()).toList();
    }
    for (String stem : old) {
      folder.resolve(stem + ".html").delete();
      folder.resolve(stem + ".csv").delete();
    }
    index.delete();
  }
}
