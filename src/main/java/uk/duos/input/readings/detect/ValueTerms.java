package uk.duos.input.readings.detect;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.core.meter.Channel;
import uk.duos.core.meter.Mpans;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.LayoutFindings;
import uk.duos.input.readings.layout.MeasuredQuantity;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingTerms;
import uk.duos.input.readings.layout.ReadingUnit;
import uk.duos.input.readings.layout.ReadingsCode;
import uk.duos.input.readings.layout.ReadingsLayout;
import uk.duos.input.readings.layout.ReadingsPlan;
import uk.duos.input.readings.layout.RowSample;
import uk.duos.input.readings.layout.TitleHints;
import uk.duos.input.table.MeterIds;

/** Settles whose a table's values are, what they measure and how they are written. */
public record ValueTerms(
    ReadingsLayout layout, RowSurvey survey, ReadingOptions options, LayoutFindings findings) {

  /** What the titles say, and the unit if only the layout, the user or a total gives it. */
  public MeasuredQuantity context(TitleHints naming, RowSample sample) {
    MeasuredQuantity titled = layout.own() ? MeasuredQuantity.NONE : naming.meaning();
    List<MeasuredQuantity> series =
        survey.meanings.stream()
            .flatMap(
                row ->
                    layout.valueSeries().stream()
                        .map(strand -> MeasuredQuantity.combine(row, strand.meaning()).or(titled)))
            .distinct()
            .toList();
    List<MeasuredQuantity> wanted =
        series.stream().filter(meaning -> meaning.kind() != MeasuredQuantity.Kind.OTHER).toList();
    if (wanted.isEmpty() && !series.isEmpty() && survey.unknownChannels.isEmpty()) {
      throw ReadingsPlan.noReadings(
          "its rows are for gas, or for something else that is not electrical energy");
    }
    checkChannels(wanted);
    return new MeasuredQuantity(
        titled.kind(),
        titled.channel(),
        titled.unit() != null ? checked(wanted, titled.unit()) : unit(wanted, sample));
  }

  private ReadingUnit checked(List<MeasuredQuantity> series, ReadingUnit unit) {
    checkUnits(series);
    return unit;
  }

  private void checkUnits(List<MeasuredQuantity> series) {
    List<ReadingUnit> shown =
        series.stream().map(MeasuredQuantity::unit).filter(Objects::nonNull).distinct().toList();
    ReadingUnit stated = options.unit();
    boolean fillsGap = series.stream().anyMatch(meaning -> meaning.unit() == null);
    if (!shown.isEmpty()) {
      findings.settle(
          "unit",
          fillsGap || (stated != null && shown.contains(stated)) ? null : stated,
          shown.get(0),
          "the file gives its values in " + Labels.of(shown.get(0)));
    }
  }

  private ReadingUnit unit(List<MeasuredQuantity> series, RowSample sample) {
    checkUnits(series);
    Set<ReadingUnit> shown =
        series.stream()
            .map(MeasuredQuantity::unit)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    if (series.stream().allMatch(meaning -> meaning.unit() != null)) {
      return ReadingUnit.KWH;
    } else if (layout.own()) {
      findings.settle(
          "unit", options.unit(), ReadingUnit.KWH, "this layout is always in kWh and kVArh");
      return ReadingUnit.KWH;
    }
    ReadingUnit unit = findings.settle("unit", options.unit(), null, "");
    if (unit == null
        && shown.size() == 1
        && series.stream()
            .allMatch(m -> m.unit() != null || m.kind() == MeasuredQuantity.Kind.REACTIVE)) {
      return shown.iterator().next();
    } else if (unit == null
        && MeasuredQuantity.of(layout.heading(layout.total())).unit() == ReadingUnit.KWH
        && InferredHeadings.isSumOfOthers(
            sample.rows(), layout.total(), layout.valueSeries().get(0).values())) {
      unit = findings.settle("unit", null, ReadingUnit.KWH, "the values add up to a total in kWh");
    }
    if (unit == null) {
      findings.need("unit", List.of("kwh", "wh", "kw"), "what its values are measured in");
    }
    return unit == null ? ReadingUnit.KWH : unit;
  }

  private void checkChannels(List<MeasuredQuantity> series) {
    Set<Channel> channels = EnumSet.noneOf(Channel.class);
    for (MeasuredQuantity meaning : series) {
      Channel channel = ReadingTerms.channel(meaning, options);
      if (channel != null) {
        channels.add(channel);
      }
    }
    if (channels.isEmpty() && !series.isEmpty()) {
      findings.need(
          "channel",
          series.get(0).kind() == MeasuredQuantity.Kind.REACTIVE
              ? List.of("RI", "RE")
              : List.of("AE"),
          "which way the energy flowed");
      return;
    }
    String names = channels.stream().map(Channel::name).collect(Collectors.joining(", "));
    List<Channel> stated = options.channels();
    boolean open = series.stream().anyMatch(meaning -> meaning.channel() == null);
    findings.note("channels", names);
    if (!stated.isEmpty()
        && !series.isEmpty()
        && Collections.disjoint(stated, channels)
        && (open || options.isAimed("channel"))) {
      findings.contradict(
          "channel", stated.get(0).name(), "it holds " + (open ? "another kind of energy" : names));
    } else if (wouldMerge(series, Channel.AE) || wouldMerge(series, Channel.RE)) {
      findings.contradict(
          "channel", stated.get(0).name(), "another series in it is already the export");
    } else if (stated.stream().allMatch(MeasuredQuantity::isReactive)
        && series.stream()
            .anyMatch(
                meaning ->
                    meaning.channel() == null
                        && meaning.kind().compareTo(MeasuredQuantity.Kind.CONSUMPTION) < 0
                        && ReadingTerms.channel(meaning, options) == Channel.AI)) {
      findings.warn(
          ReadingsCode.CHANNEL_ASSUMED,
          "The file does not say which way its energy flowed, and it was read as import. Add --channel AI to confirm that, or --channel AE.");
    }
  }

  /** Whether the option would put a series with no direction on top of one that has it. */
  private boolean wouldMerge(List<MeasuredQuantity> series, Channel export) {
    return series.stream()
            .filter(meaning -> ReadingTerms.channel(meaning, options) == export)
            .map(
                meaning ->
                    meaning.channel() != null || meaning.kind() == MeasuredQuantity.Kind.GENERATION)
            .distinct()
            .count()
        > 1;
  }

  public Numbers.Mark mark() {
    Numbers.Mark mark =
        findings.settle(
            "decimal-mark", options.decimalMark(), survey.numbers.proven(), "its numbers show it");
    if (mark == null && survey.doubtfulNumber != null) {
      findings.need(
          "decimal-mark",
          List.of("point", "comma"),
          Texts.quote(survey.doubtfulNumber) + " can be read both ways");
    }
    return mark == null ? Numbers.Mark.POINT : mark;
  }

  /** The meter of every row, or null if each row or column gives its own. */
  public @Nullable String meter(TitleHints naming) {
    if (layout.valueSeries().stream().allMatch(strand -> strand.meter() != null)) {
      findings.note("meters", "one for each column of values");
      return null;
    }
    List<String> ids =
        survey.meters.stream().filter(id -> options.mapped("meters", id) == null).toList();
    if (survey.meters.isEmpty()
        || (layout.meterIsName() && ids.size() == 1 && survey.meters.size() == 1)) {
      return soleMeter(naming);
    }
    findings.note(
        "meters",
        "from column " + (layout.meter() + 1) + ", " + Texts.quote(layout.heading(layout.meter())));
    String stated = options.mpan();
    if (layout.meterIsName() && !ids.isEmpty()) {
      findings.warn(
          ReadingsCode.METER_NOT_MPAN,
          "The file knows its meters only by names such as %s, and they are loaded under those. To charge them, add --mpan \"%s=MPAN,...\", or map them under meters in duos.conf."
              .formatted(Texts.quote(ids.get(0)), ids.get(0)));
    } else if (stated != null
        && survey.meters.size() == 1
        && ids.size() == 1
        && mayRename(ids.get(0))) {
      return renamed(ids.get(0), stated);
    } else if (stated != null
        && options.isAimed("mpan")
        && !ids.isEmpty()
        && ids.stream()
            .noneMatch(
                id ->
                    id.equals(stated)
                        || stated.equals(MeterIds.core(id))
                        || MeterIds.isScientific(id))) {
      findings.contradict("mpan", stated, "it is for " + Texts.quote(ids.get(0)));
    }
    return null;
  }

  /** A sound MPAN is never renamed, nor one that may stand for several meters. */
  private boolean mayRename(String id) {
    String core = MeterIds.core(id);
    return (!layout.own() || options.isAimed("mpan"))
        && !MeterIds.isScientific(id)
        && (core == null || Mpans.failsCheckDigit(core));
  }

  private String renamed(String id, String stated) {
    if (!id.equals(stated)) {
      findings.warn(
          ReadingsCode.METER_RENAMED,
          "The file's meter %s is not a sound MPAN, so its readings are loaded under %s, as --mpan says. Check that they are the same."
              .formatted(Texts.quote(id), stated));
    }
    return stated;
  }

  private @Nullable String soleMeter(TitleHints naming) {
    String stated = options.mpan();
    String titled = naming.titled();
    if (titled != null && stated != null && mayRename(titled)) {
      return renamed(titled, stated);
    } else if (titled != null) {
      if (stated != null && !stated.equals(titled) && options.isAimed("mpan")) {
        findings.contradict("mpan", stated, "its title is for " + titled);
      }
      findings.note("meter", titled + ", from a title");
      return titled;
    }
    boolean byName =
        naming.named() != null
            && (stated == null || (!options.isAimed("mpan") && Mpans.isCore(naming.named())));
    String meter = byName ? naming.named() : stated;
    if (meter == null) {
      findings.need("mpan", List.of(), "whose readings they are");
    } else {
      findings.note("meter", meter + (byName ? ", from the file's name" : ", as --mpan says"));
    }
    return meter;
  }
}
