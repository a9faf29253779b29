package uk.duos.input.readings.layout;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import uk.duos.core.meter.Delivery;
import uk.duos.core.problem.Problem;
import uk.duos.input.table.Refusal;

/**
 * How a file will be read. What was refused has a problem and no part.
 *
 * @param description what the file was taken to be and why, a line at a time
 * @param account its tables and columns; the rows are counted as the parts are read
 * @param pins the header of each table, as a pinned layout has it
 * @param needs the options for lack of which something was refused
 */
public record ReadingsPlan(
    List<ReadingsPart> parts,
    List<Problem> problems,
    List<String> description,
    CellAccount account,
    List<String> pins,
    List<NeededOption> needs)
    implements Serializable {
  public ReadingsPlan {
    parts = List.copyOf(parts);
    problems = List.copyOf(problems);
    description = List.copyOf(description);
    pins = List.copyOf(pins);
    needs = List.copyOf(needs);
  }

  public ReadingsPlan(List<ReadingsPart> parts, List<Problem> problems, List<String> description) {
    this(parts, problems, description, CellAccount.NONE, List.of(), List.of());
  }

  /** The same, with more in its account. */
  public ReadingsPlan withAccount(CellAccount more) {
    return new ReadingsPlan(parts, problems, description, account.plus(more), pins, needs);
  }

  public ReadingsPlan withPin(String pin) {
    return new ReadingsPlan(parts, problems, description, account, List.of(pin), needs);
  }

  public static ReadingsPlan refused(Problem problem) {
    return new ReadingsPlan(List.of(), List.of(problem), List.of());
  }

  public static ReadingsPlan join(List<ReadingsPlan> plans) {
    return new ReadingsPlan(
        plans.stream().flatMap(plan -> plan.parts.stream()).toList(),
        plans.stream().flatMap(plan -> plan.problems.stream()).toList(),
        plans.stream().flatMap(plan -> plan.description.stream()).toList(),
        plans.stream().map(ReadingsPlan::account).reduce(CellAccount.NONE, CellAccount::plus),
        plans.stream().flatMap(plan -> plan.pins.stream()).distinct().toList(),
        plans.stream().flatMap(plan -> plan.needs.stream()).toList());
  }

  /** Reads every part here and now, and gives the plan's problems with those of the parts. */
  public List<Problem> read(Consumer<Delivery> sink) {
    return decode(sink).problems();
  }

  /**
   * The same, with the whole account. If the file is spoilt, what the sink was given must be
   * dropped.
   */
  public DecodedPart decode(Consumer<Delivery> sink) {
    return sum(parts.stream().map(part -> part.decode(sink)).toList());
  }

  /** What came of the whole file, once each of its parts has been read. */
  public DecodedPart sum(List<DecodedPart> read) {
    DecodedPart all =
        read.stream().reduce(new DecodedPart(problems, account, false), DecodedPart::plus);
    return all.spoilt() ? new DecodedPart(all.problems(), all.account().discarded(), true) : all;
  }

  public static Refusal noReadings(String why) {
    return new Refusal(
        ReadingsCode.FILE_EMPTY,
        "The file has no readings: " + why + ". Get a fresh copy, or take it out of the readings.");
  }
}
