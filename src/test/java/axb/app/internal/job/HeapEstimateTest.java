package axb.app.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import axb.io.Labels;
import axb.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A has 32 MB here. A heap of 50 MB can read its .npy, but cannot split it. */
@Tag("slow")
class HeapEstimateTest {
  private static final Pattern SHORTAGE =
      Pattern.compile("needs about ([0-9.]+) MB of heap.*(-Xmx[0-9]+m)");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"check, A.npy, 50", "solve, A.npy, 24", "solve, A.csv, 50"})
  void aFullHeapIsAnsweredWithTheHeapThatTheJobNeeds(String command, String A, int heap)
      throws Exception {
    MatrixFiles.write(folder.resolve(A), new DMatrixRMaj(100_000, 40), Labels.NONE);
    MatrixFiles.write(folder.resolve("F.npy"), new DMatrixRMaj(100_000, 1), Labels.NONE);
    String line = command + " -A " + A + " -F F.npy --method lsqr";
    Shell.Run refused = axb("-Xmx" + heap + "m", line);
    assertThat(refused.code()).as(refused.err()).isEqualTo(2);
    Matcher shortage = SHORTAGE.matcher(refused.err());
    assertThat(shortage.find()).as(refused.err()).isTrue();
    assertThat(Double.parseDouble(shortage.group(1))).isBetween(64.0, 120.0);
    axb(shortage.group(2), line).succeeds();
  }

  @Test
  void aNodeCountsAllTheAgentsThatItHosts() throws Exception {
    MatrixFiles.write(folder.resolve("A.npy"), new DMatrixRMaj(100_000, 40), Labels.NONE);
    MatrixFiles.write(folder.resolve("F.npy"), new DMatrixRMaj(100_000, 1), Labels.NONE);
    String agent = "{ address = \"127.0.0.1:25521\", A = A.npy, F = F.npy }\n";
    new Shell(folder).write("job.conf", "method = lsqr\nagents = [\n" + agent.repeat(3) + "]");
    String said = axb("-Xmx50m", "node job.conf --agent 1").err();
    Matcher shortage = SHORTAGE.matcher(said);
    assertThat(shortage.find()).as(said).isTrue();
    assertThat(Double.parseDouble(shortage.group(1))).isBetween(3 * 64.0, 3 * 110.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--random 300,4,I,1 --agents 200 --graph complete --method admm",
        "--random 300,4,I,1 --agents 300 --graph complete --method lsqr",
        "--random 300,4,I,1 --agents 150 --graph complete --method extra --loss 0.1",
        "--random 900,4,I,1 --agents 900 --graph grid --method flow",
        "--random 8,300,I,300 --method flow --checkpoint saved --checkpoint-every 1s",
        "--random 100000,40,I,1 --method lsqr"
      })
  void aJobRunsInTheHeapThatCheckGivesForIt(String job) throws Exception {
    Shell.Run check = axb("-Xmx1g", "check " + job);
    Matcher estimate = Pattern.compile("about ([0-9.]+) MB, of a heap").matcher(check.err());
    assertThat(estimate.find()).as(check.err()).isTrue();
    // The heap that Java reports leaves out a survivor space, an eighth of the young generation.
    int heap = (int) Math.ceil(Double.parseDouble(estimate.group(1)) * 1e6 / (1 << 20)) + 9;
    axb(
            "-XX:MaxNewSize=64m -Xmx" + heap + "m",
            "solve -q -o X.npy " + job + (job.contains("lsqr") ? "" : " --ticks 3"))
        .succeeds();
  }

  private Shell.Run axb(String heap, String line) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(heap.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "axb.app.Main"));
    command.addAll(List.of(line.split(" ")));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Shell.Run(process.waitFor(), "", said);
  }
}
