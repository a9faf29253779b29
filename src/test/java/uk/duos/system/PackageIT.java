package uk.duos.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.cli.Cli;

/** The archive and a fresh clone each run the sample, from a path with spaces, on JDK 17 and 21. */
class PackageIT {
  @TempDir static Path expected;
  @TempDir Path scratch;

  @BeforeAll
  static void runTheSampleHere() {
    Cli.in(expected, "run", Cli.SAMPLE).exits(0);
  }

  private static Map<String, String> jdk(int version) {
    return Map.of(
        "JAVA_HOME",
        version == 21 ? Processes.tool("DUOS_JDK_21").toString() : System.getProperty("java.home"));
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 21})
  void theArchiveRunsTheSample(int version) throws Exception {
    Path home = Processes.archive();
    String output =
        Processes.start(
                scratch,
                jdk(version),
                home.resolve("duos"),
                "run",
                home.resolve("data-samples/portfolio"),
                "--warehouse",
                "ware house",
                "--out",
                "the reports")
            .exits(0);
    assertThat(output).contains("the reports/report.html").doesNotContain("WARN", "INFO");
    Processes.assertSameCsv(scratch.resolve("the reports"), expected.resolve("reports"));
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 21})
  void aCloneBuildsItselfAndRunsTheSample(int version) throws Exception {
    Path clone = scratch.resolve("a clone");
    Processes.start(
            scratch, Map.of(), "git", "clone", "-q", Path.of("").toAbsolutePath().toUri(), clone)
        .exits(0);
    assertThat(
            Processes.start(clone, jdk(version), "./duos", "run", "data-samples/portfolio")
                .exits(0))
        .contains("report.html");
    Processes.assertSameCsv(
        clone.resolve("data-samples/portfolio/reports"), expected.resolve("reports"));

    Path archive = clone.resolve("target/app/duos.jsa");
    assertThat(archive).isNotEmptyFile();
    // JDK 17 may leave out of the archive a jar whose path has a space.
    assertThat(whereMainComesFrom(clone, jdk(version)))
        .matches("shared objects file \\(top\\)" + (version == 17 ? "|.*%20.*duos\\.jar" : ""));
    assertThat(whereMainComesFrom(clone, jdk(version == 17 ? 21 : 17))).endsWith("duos.jar");
    Files.delete(archive);
    Files.writeString(archive, "damaged");
    assertThat(whereMainComesFrom(clone, jdk(version))).endsWith("duos.jar");
  }

  @Test
  void theLauncherLimitsTheYoungGenerationOfALargeHeapAlone() throws Exception {
    assertThat(javaFlagsWithMemory("16g")).contains("-XX:MaxNewSize=" + (1200L << 20));
    assertThat(javaFlagsWithMemory("2g")).contains("-XX:MaxHeapSize").doesNotContain("MaxNewSize");
  }

  private String javaFlagsWithMemory(String memory) throws Exception {
    String machine = "-XX:+PrintCommandLineFlags -XX:ActiveProcessorCount=2 -XX:MaxRAM=" + memory;
    return Processes.start(
            scratch,
            Map.of("JAVA_TOOL_OPTIONS", machine, "DUOS_JAVA_OPTS", ""),
            Processes.archive().resolve("duos"),
            "--version")
        .exits(0);
  }

  /** Also checks that Java says nothing about an archive of classes that it cannot use. */
  private String whereMainComesFrom(Path clone, Map<String, String> jdk) throws Exception {
    Map<String, String> environment = new HashMap<>(jdk);
    environment.put("DUOS_JAVA_OPTS", "-Xlog:class+load:file=loaded.txt::filecount=0");
    assertThat(Processes.start(clone, environment, "./duos", "--version").exits(0))
        .matches("duos [0-9.]+\\R");
    return Files.readAllLines(clone.resolve("loaded.txt")).stream()
        .filter(line -> line.contains(" uk.duos.cli.Main source: "))
        .map(line -> line.replaceFirst(".* source: ", ""))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource
  void aJarForSparkSubmitHasNoneOfSparksLibrariesAndNoBenchmark(SparkInstall spark)
      throws IOException {
    try (ZipFile jar = new ZipFile(spark.jar().toFile())) {
      assertThat(jar.getEntry("io/delta/sql/DeltaSparkSessionExtension.class") != null)
          .isEqualTo(spark == SparkInstall.SPARK_4_1);
      assertThat(jar.stream().map(ZipEntry::getName).toList())
          .contains("uk/duos/cli/Main.class")
          .doesNotContain(
              "org/apache/spark/SparkContext.class",
              "org/apache/hadoop/fs/FileSystem.class",
              "org/apache/parquet/schema/Type.class",
              "com/google/common/collect/Lists.class",
              "scala/Predef.class")
          .noneMatch(name -> name.startsWith("uk/duos/bench"));
    }
  }
}
