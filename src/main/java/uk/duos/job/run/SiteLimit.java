package uk.duos.job.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.meter.Mpans;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.UsageException;
import uk.duos.core.site.Register;
import uk.duos.core.site.SiteSelector;
import uk.duos.core.site.Tags;
import uk.duos.job.spark.ForwardingSink;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.warehouse.AuditTables;
import uk.duos.warehouse.table.RecordTable;

/**
 * The sites that {@code --only} picks. Their whole clusters are priced, so their figures are those
 * of a full run, and only their own rows are kept.
 *
 * @param meters those of their clusters, whose problems may bear on them
 */
public record SiteLimit(Set<String> mpans, Set<String> meters) implements Serializable {
  /** Finds the sites that were typed, and refuses any text that picks none. */
  static SiteLimit of(List<String> typed, Register register, Supplier<List<Cluster>> clusters) {
    Set<String> mpans = new HashSet<>();
    for (String text : typed) {
      SiteSelector selector = SiteSelector.parse(text);
      List<String> picked = selector.mpans(register);
      if (picked.isEmpty()) {
        throw new UsageException("--only " + text + ": " + cure(selector, register));
      }
      mpans.addAll(picked);
    }
    return new SiteLimit(
        mpans,
        clusters.get().stream()
            .filter(cluster -> cluster.mpans().stream().anyMatch(mpans::contains))
            .flatMap(cluster -> cluster.meters().stream())
            .collect(Collectors.toSet()));
  }

  private static String cure(SiteSelector selector, Register register) {
    List<String> tags = register.tagNames();
    if (selector.namesUnknownTag(register)) {
      return "the register has no such tag. "
          + (tags.isEmpty()
              ? "Add a column of your own to it, or name MPANs."
              : "Its tags are " + String.join(", ", tags) + ".");
    }
    if (selector.tag() != null) {
      String tag = Tags.find(selector.tag(), tags).orElseThrow();
      List<String> values =
          register.sites().stream()
              .map(site -> site.tag(tag))
              .filter(value -> value != null && !value.isEmpty())
              .distinct()
              .sorted()
              .toList();
      return "no site has that value. Those of " + tag + " are " + LimitNotices.some(values) + ".";
    }
    String mpan = String.valueOf(selector.mpan());
    return "the register has no such MPAN"
        + (Mpans.failsCheckDigit(mpan) ? ", and it fails its check digit" : "")
        + ". Give an MPAN as the register has it, or a tag as NAME=VALUE"
        + (tags.isEmpty() ? "" : " (" + String.join(", ", tags) + ")")
        + ". A new site must be loaded first, with 'duos load'.";
  }

  public boolean shows(String mpan) {
    return mpans.contains(mpan);
  }

  /** Whether a cluster is priced. */
  public boolean touches(Cluster cluster) {
    return cluster.mpans().stream().anyMatch(mpans::contains);
  }

  /** A problem that names no meter is kept, as it may be any site's. */
  public boolean bearsOn(Problem problem) {
    return problem.mpan() == null || meters.contains(problem.mpan());
  }

  /** The same pass over these sites' clusters, which gives only their rows. */
  ReadingsPass narrow(ReadingsPass pass) {
    return new ReadingsPass(
        pass.what(),
        pass.clusters().stream().filter(this::touches).toList(),
        pass.windows(),
        false,
        new LimitedWork(pass.work(), this),
        pass.inputRows());
  }

  private record LimitedWork(ReadingsPass.Work work, SiteLimit limit) implements ReadingsPass.Work {
    @Override
    public void process(
        Cluster cluster, DateRange window, Deliveries readings, ReadingsPass.Sink sink) {
      work.process(cluster, window, readings, new LimitedSink(sink, limit));
    }

    @Override
    public ReadingsPass.Work forTask(List<Cluster> clusters) throws IOException {
      return new LimitedWork(work.forTask(clusters), limit);
    }
  }

  private record LimitedSink(ReadingsPass.Sink sink, SiteLimit limit) implements ForwardingSink {
    @Override
    public boolean wants(String mpan) {
      return limit.shows(mpan);
    }

    /** A draft claim is valued whole, so its rows go on whichever MPAN they are for. */
    @Override
    public <T extends Record> void add(RecordTable<T> table, T row) {
      int column = table.shape().names().indexOf(PassResults.MPAN);
      if (column < 0
          || table.equals(AuditTables.CLAIMS)
          || wants(String.valueOf(table.shape().value(row, column)))) {
        sink.add(table, row);
      }
    }
  }
}
