package uk.duos.warehouse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.cli.Cli;
import uk.duos.io.HadoopLocation;
import uk.duos.io.InputFile;
import uk.duos.io.Location;

/** Inputs, warehouse and reports on a real HDFS, on loopback. */
class HdfsTest {
  @TempDir Path scratch;

  @Test
  void aRunOnHdfsGivesTheSameBytesAsALocalOne() throws IOException {
    Cli.in(scratch, "run", Cli.SAMPLE).exits(0);
    // Hadoop lower-cases its own names in the default locale, which for these tests is Turkish.
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.UK);
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(new Configuration(), scratch.resolve("hdfs").toFile())
            .numDataNodes(1)
            .build()) {
      Location folder = new HadoopLocation(cluster.getURI() + "/my sites", Map.of());
      for (InputFile file :
          new InputFile("", Location.local(Cli.copy(Cli.SAMPLE, scratch.resolve("sample"))))
              .walk()) {
        try (InputStream in = file.location().open(0);
            OutputStream out = folder.resolve(file.name()).create()) {
          in.transferTo(out);
        }
      }
      Cli.duos("run", folder.address()).exits(0);
      Cli.duos("maintain", folder.address(), "--retain-hours", 0).exits(0);
      assertThat(folder.resolve("warehouse/readings/_delta_log").isFolder()).isTrue();
      List<InputFile> local =
          new InputFile("", Location.local(scratch.resolve("reports")))
              .walk().stream().filter(file -> file.name().endsWith(".csv")).toList();
      assertThat(local).extracting(InputFile::name).contains("charges.csv", "usage.csv");
      for (InputFile file : local) {
        try (InputStream remote = folder.resolve("reports").resolve(file.name()).open(0)) {
          assertThat(scratch.resolve("reports").resolve(file.name()))
              .hasBinaryContent(remote.readAllBytes());
        }
      }
    } finally {
      Locale.setDefault(locale);
    }
  }
}
