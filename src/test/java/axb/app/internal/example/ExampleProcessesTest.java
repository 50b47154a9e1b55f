package axb.app.internal.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import axb.app.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ExampleProcessesTest {
  @TempDir Path folder;

  @Test
  void sitesFindsItsModelOverTlsAndRunsAgain() throws Exception {
    Shell shell = new Shell(folder);
    Shell.Run run = shell.axb(List.of("example", "sites", "--into", "four clinics")).succeeds();
    assertThat(run.out()).startsWith(",systolic,diastolic\nintercept,");
    assertThat(systolic(run, "age")).isCloseTo(0.5, within(0.05));
    assertThat(systolic(run, "salt")).isCloseTo(1.2, within(0.3));
    assertThat(shell.read("four clinics/report.html")).contains("<dt>TLS<dd>on", "north");
    assertThat(shell.axb(Printed.commands(run).get(0)).succeeds().out()).isEqualTo(run.out());

    Shell clinics = new Shell(folder.resolve("four clinics"));
    assertThat(clinics.axb("solve job.conf").succeeds().out()).isEqualTo(run.out());
    eachNodeReportsWhatItKnows(clinics);
  }

  private static double systolic(Shell.Run run, String name) {
    return Double.parseDouble(run.out().split("\n" + name + ",", -1)[1].split(",", -1)[0]);
  }

  private static void eachNodeReportsWhatItKnows(Shell shell)
      throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Future<Shell.Run>> nodes = new ArrayList<>();
    for (int agent = 1; agent <= 4; agent++) {
      String node =
          "node job.conf --agent # --method flow --ticks 16 --report #.html --trace #.csv";
      String line = node.replace("#", String.valueOf(agent));
      nodes.add(threads.submit(() -> shell.axb(line)));
    }
    threads.shutdown();
    for (Future<Shell.Run> node : nodes) {
      node.get().succeeds();
    }
    assertThat(shell.read("3.html"))
        .contains("Entries of X", "Entries of Y at agent 3", "<th>salt<td>", "south/patients.csv")
        .containsPattern("south<td>480[^\n]*B\n")
        .containsPattern("north<td>620[^\n]*<td>–<td>–\n")
        .doesNotContain("north/patients.csv", "at agent 1");
    assertThat(shell.read("3.csv")).contains("Y_3[1,1]", "\n16,").doesNotContain("Y_1");
  }

  @Test
  void paperLoadsNothingHeavy() throws IOException, InterruptedException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-Xlog:class+load:file=classes.txt",
                "-cp",
                System.getProperty("java.class.path"),
                "axb.app.Main",
                "example",
                "paper")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("said.txt").toFile())
            .start();
    Shell shell = new Shell(folder);
    int code = java.waitFor();
    assertThat(code).as(shell.read("said.txt")).isZero();
    List<String> classes =
        shell.read("classes.txt").lines().map(line -> line.replaceAll(".*\\] | .*", "")).toList();
    assertThat(classes).contains("axb.app.internal.report.draw.Chart");
    assertThat(classes)
        .filteredOn(
            name ->
                name.matches(
                    "(java.awt|javax.imageio|org.bytedeco|com.fasterxml.jackson.databind)\\..*"))
        .isEmpty();
  }
}
