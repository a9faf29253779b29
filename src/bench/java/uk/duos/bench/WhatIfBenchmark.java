package uk.duos.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import uk.duos.api.Duos;

/** Twenty scenarios, each on every site, against one charge. Both write their reports. */
final class WhatIfBenchmark {
  private static final List<String> CHANGES =
      List.of(
          "mic_kva,100",
          "mic_kva,300",
          "mic_kva,1200",
          "supplier,Other",
          "scale,+10%",
          "scale,0.8",
          "scale,1.5",
          "add,day.csv",
          "subtract,day.csv",
          "solar,50",
          "solar,250",
          "battery,50 kW 100 kWh",
          "battery,200 kW 400 kWh",
          "power_factor,0.95",
          "power_factor,0.99",
          "shift,10%",
          "shift,50%",
          "rates,red rates up 10%",
          "rates,capacity rates down 20%",
          "rates,all up 5%");

  private WhatIfBenchmark() {}

  static void run(Duos duos, Path work) throws Exception {
    List<String> day = new ArrayList<>(List.of("start,kwh"));
    for (int slot = 0; slot < 48; slot++) {
      day.add(
          String.format(
              Locale.ROOT, "2026-01-05T%02d:%02dZ,%d", slot / 2, slot % 2 * 30, slot / 4));
    }
    Files.write(work.resolve("day.csv"), day);
    List<String> rows = new ArrayList<>(List.of("scenario,mpan,change,value"));
    CHANGES.forEach(change -> rows.add(change.replace(',', ' ') + ",all," + change));
    String scenarios = Files.write(work.resolve("scenarios.csv"), rows).toString();
    Path out = work.resolve("reports");

    double[] charge = medians(3, () -> duos.command("charge", "--all", "--out", out.toString()));
    double[] whatIf =
        medians(
            3, () -> duos.command("what-if", "--scenarios", scenarios, "--out", out.toString()));
    if (Files.readAllLines(out.resolve("what-if-scenarios.csv")).size() != rows.size()) {
      throw new IllegalStateException("Not every scenario was priced: see " + out);
    }
    Measure.ratio("Twenty what-ifs", whatIf[0], "`charge`", charge[0]);
    Measure.ratio("Twenty what-ifs, CPU time", whatIf[1], "`charge`", charge[1]);
  }

  /** The median seconds by the clock, and of this process's CPU. */
  private static double[] medians(int rounds, Measure.Work work) throws Exception {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double[] clock = new double[rounds];
    double[] cpu = new double[rounds];
    for (int i = 0; i < rounds; i++) {
      System.gc();
      long startCpu = system.getProcessCpuTime();
      long start = System.nanoTime();
      work.run();
      clock[i] = (System.nanoTime() - start) / 1e9;
      cpu[i] = (system.getProcessCpuTime() - startCpu) / 1e9;
    }
    Arrays.sort(clock);
    Arrays.sort(cpu);
    return new double[] {clock[rounds / 2], cpu[rounds / 2]};
  }
}
