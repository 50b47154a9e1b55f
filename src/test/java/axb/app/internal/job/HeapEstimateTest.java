package axb.app.internal.job;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.testing.Ports;
import axb.app.testing.Shell;
import axb.io.Labels;
import axb.io.MatrixFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

  private static final String REFUSED_BEFORE_THE_RUN = "or choose another --structure";

  /** The heap that Java reports leaves out a survivor space, which has under this many MiB. */
  private static final int FIRST_SURVIVOR_SPACE = 9;

  private static final int WIDEST_SURVIVOR_SPACE = 23;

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
    axb(heap(estimate(job), FIRST_SURVIVOR_SPACE), solving(job)).succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-A M.npy:1,2 -F M.npy:3", "-A M.npy -F M.npy --drop-missing"})
  void theEstimateCountsWhatIsReadAndNotKept(String files) throws Exception {
    DMatrixRMaj M = new DMatrixRMaj(200_000, 40);
    IntStream.range(100, M.numRows).forEach(i -> M.set(i, 39, Double.NaN));
    MatrixFiles.write(folder.resolve("M.npy"), M, Labels.NONE);
    assertRunsInItsEstimate(files + " --method lsqr");
  }

  @Test
  void theEstimateCountsSparseEntriesBeforeTheyAreSummed() throws Exception {
    int entries = 3_000_000;
    String head = "%%MatrixMarket matrix coordinate real general\n1 1 " + entries + "\n";
    new Shell(folder).write("A.mtx", head + "1 1 1\n".repeat(entries)).write("F.csv", "1\n");
    assertRunsInItsEstimate("-A A.mtx -F F.csv --agents 1 --method lsqr");
  }

  @Test
  void theEstimateCountsTheReference() throws Exception {
    MatrixFiles.write(folder.resolve("known.npy"), new DMatrixRMaj(700, 700), Labels.NONE);
    assertRunsInItsEstimate(
        "--random 16,700,I,700 --agents 16 --method lsqr --reference known.npy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --intercept"})
  void theEstimateCoversReadingASparseMatrix(String options) throws Exception {
    int rows = 100_000;
    writeSparseOnes(folder.resolve("A.mat"), rows, 50);
    MatrixFiles.write(folder.resolve("F.npy"), new DMatrixRMaj(rows, 1), Labels.NONE);
    assertRunsInItsEstimate("-A A.mat -F F.npy --method lsqr" + options);
  }

  @Test
  void theEstimateCountsTheStartingState() throws Exception {
    String job = "--random 8,400,I,400 --method flow";
    axb("-Xmx1g", "solve -q -o X.npy --ticks 1 --state state.json " + job).succeeds();
    assertRunsInItsEstimate(job + " --init state.json");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--random 8,500,I,500 --ticks 3", "--random 1200,1000,I,1000 --method qr"})
  void nodesRunInTheHeapThatTheyAskFor(String job) throws Exception {
    axb("-Xmx1g", "split --agents 2 --into . --port " + Ports.reserve() + " " + job).succeeds();
    double asked = 0;
    for (Shell.Run node : bothNodes("-Xmx60m")) {
      Matcher shortage = SHORTAGE.matcher(node.err());
      assertThat(shortage.find()).as(node.err()).isTrue();
      asked = Math.max(asked, Double.parseDouble(shortage.group(1)));
    }
    assertRunsOnceAdmitted(asked, this::bothNodes);
  }

  private void assertRunsInItsEstimate(String job) throws Exception {
    assertRunsOnceAdmitted(estimate(job), heap -> List.of(axb(heap, solving(job))));
  }

  private double estimate(String job) throws Exception {
    Shell.Run check = axb("-Xmx1g", "check " + job);
    Matcher estimate = Pattern.compile("about ([0-9.]+) MB, of a heap").matcher(check.err());
    assertThat(estimate.find()).as(check.err()).isTrue();
    return Double.parseDouble(estimate.group(1));
  }

  private static String solving(String job) {
    return "solve -q -o X.npy " + job + (job.contains("lsqr") ? "" : " --ticks 3");
  }

  private static String heap(double megabytes, int survivorSpace) {
    int mebibytes = (int) Math.ceil(megabytes * 1e6 / (1 << 20)) + survivorSpace;
    return "-XX:MaxNewSize=64m -Xmx" + mebibytes + "m";
  }

  private interface Processes {
    List<Shell.Run> run(String heap) throws IOException, InterruptedException;
  }

  /** Reading may widen the survivor space. The job is then refused, and gets that much more. */
  private static void assertRunsOnceAdmitted(double megabytes, Processes job) throws Exception {
    List<Shell.Run> runs = job.run(heap(megabytes, FIRST_SURVIVOR_SPACE));
    if (runs.stream().anyMatch(run -> run.err().contains(REFUSED_BEFORE_THE_RUN))) {
      runs = job.run(heap(megabytes, WIDEST_SURVIVOR_SPACE));
    }
    runs.forEach(Shell.Run::succeeds);
  }

  /** A MAT-file of level 4 holds the columns i, j and value, each ended by a part of the shape. */
  private static void writeSparseOnes(Path file, int rows, int columns) throws IOException {
    int entries = rows * columns;
    ByteBuffer bytes = ByteBuffer.allocate(22 + 24 * (entries + 1)).order(LITTLE_ENDIAN);
    bytes.putInt(2).putInt(entries + 1).putInt(3).putInt(0).putInt(2).put("A\0".getBytes(UTF_8));
    IntStream.range(0, entries).forEach(k -> bytes.putDouble(1 + k % rows));
    bytes.putDouble(rows);
    IntStream.range(0, entries).forEach(k -> bytes.putDouble(1 + k / rows));
    bytes.putDouble(columns);
    IntStream.range(0, entries).forEach(k -> bytes.putDouble(1));
    Files.write(file, bytes.array());
  }

  private List<Shell.Run> bothNodes(String heap) throws IOException, InterruptedException {
    Process second = start(heap, "node job.conf --agent 2 --patience 1m -q -o X2.npy");
    try {
      return List.of(
          axb(heap, "node job.conf --agent 1 --patience 1m -q -o X1.npy"), finish(second));
    } finally {
      second.destroyForcibly();
    }
  }

  private Shell.Run axb(String heap, String line) throws IOException, InterruptedException {
    return finish(start(heap, line));
  }

  private Process start(String heap, String line) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(heap.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "axb.app.Main"));
    command.addAll(List.of(line.split(" ")));
    return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
  }

  private static Shell.Run finish(Process process) throws IOException, InterruptedException {
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Shell.Run(process.waitFor(), "", said);
  }
}
