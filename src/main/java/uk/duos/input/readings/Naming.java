package uk.duos.input.readings;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Channel;
import uk.duos.core.meter.Mpans;
import uk.duos.input.table.Document;
import uk.duos.input.table.Grid;
import uk.duos.input.table.SheetGrid;

/**
 * What the names of a file and a sheet, and the titles above a table, say about its readings.
 *
 * @param titled the meter that a title or the sheet's name gives
 * @param named the meter that the file's name gives, which is weaker
 */
record Naming(Meaning meaning, @Nullable String titled, @Nullable String named) {
  private static final Pattern CORE =
      Pattern.compile("(?<![\\d.])(?:\\d{8})?(\\d{13}|\\d\\d \\d{4} \\d{4} \\d{3})(?!\\d)");
  private static final Pattern GROSS = Pattern.compile("(?i)(.+)-(\\d{14})\\.txt");
  private static final Pattern CHANNEL =
      Pattern.compile(
          "(?<![A-Za-z])(?:AI|AE|RI|RE(?!:)|(?i:(?:re)?active[ _-]?(?:energy[ _-])?(?:import|export)"
              + "|(?:import|export)[ _-]?(?:kwh|kvarh|(?:re)?active)|reactive|lagging|leading))(?![A-Za-z])");
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?<![A-Za-z/]|\\d ?)(?:[km]?wh|[km]?varh|[km]w|kvar)(?![A-Za-z])");
  private static final Pattern LABELLED =
      Pattern.compile(
          "(?i)(?:channel|measurement quantity|direction|data type|fuel|utility)\\W+(.+)");

  static Naming of(Document document, Grid grid, List<Grid> siblings) {
    String part = partName(document, grid);
    Meaning meaning = Meaning.of(part);
    boolean paired =
        siblings.stream()
            .anyMatch(other -> Meaning.of(partName(document, other)).channel() == Channel.AI);
    if (meaning.channel() != null && !paired && !CHANNEL.matcher(part).find()) {
      // A lone sheet called "Export" may be only an export of data.
      meaning =
          meaning.channel() == Channel.AE
              ? new Meaning(Meaning.Kind.UNSTATED, null, meaning.unit())
              : meaning;
    } else if (meaning.kind() == Meaning.Kind.OTHER && siblings.size() == 1) {
      meaning = Meaning.NONE;
    }
    Meaning inName = single(CHANNEL, List.of(document.baseName()));
    String core = coreIn(document.baseName());
    return new Naming(
        meaning.or(new Meaning(inName.kind(), inName.channel(), null)),
        coreIn(part),
        core != null && !Mpans.failsCheckDigit(core) ? core : reference(document));
  }

  private static String partName(Document document, Grid grid) {
    return grid instanceof SheetGrid sheet
        ? sheet.sheet()
        : grid.name().substring(document.name().length()).replace('!', ' ').strip();
  }

  /** The metering reference in the name of a file of gross data. */
  static @Nullable String reference(Document document) {
    Matcher name = GROSS.matcher(document.baseName());
    return name.matches() ? name.group(1) : null;
  }

  /** The timestamp in the name of a file of gross data, or an empty text. */
  static String timestamp(Document document) {
    Matcher name = GROSS.matcher(document.baseName());
    return name.matches() ? name.group(2) : "";
  }

  /** The same, under a title further up that names a meter. */
  Naming titled(@Nullable String meter) {
    return new Naming(meaning, meter, named);
  }

  /** The same, with what the titles add. */
  Naming with(List<String> titles) {
    List<String> cores =
        titles.stream().map(Naming::coreIn).filter(Objects::nonNull).distinct().toList();
    return new Naming(
        inTitles(titles).or(meaning), cores.size() == 1 ? cores.get(0) : titled, named);
  }

  /** What free text says. It is read strictly, since "Data export" names no channel. */
  static Meaning inTitles(List<String> titles) {
    Meaning meaning = single(CHANNEL, titles).or(single(UNIT, titles));
    for (String title : titles) {
      Matcher labelled = LABELLED.matcher(title);
      if (labelled.matches()) {
        meaning = Meaning.of(labelled.group(1)).and(meaning);
      }
    }
    return meaning;
  }

  private static Meaning single(Pattern pattern, List<String> texts) {
    List<Meaning> found =
        texts.stream()
            .flatMap(text -> pattern.matcher(text).results())
            .map(hit -> Meaning.of(hit.group()))
            .distinct()
            .toList();
    return found.size() == 1 ? found.get(0) : Meaning.NONE;
  }

  /** The one MPAN core in a text, if it has exactly one. */
  static @Nullable String coreIn(String text) {
    List<String> cores =
        CORE.matcher(text).results().map(hit -> hit.group(1).replace(" ", "")).distinct().toList();
    return cores.size() == 1 ? cores.get(0) : null;
  }
}
