package axb.app.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import axb.app.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupsTest {
  private static final String FILES = " -A A.csv -B B.csv -F F.csv -q ";
  private static final String SOLVE = "solve" + FILES + "--ticks ";
  private static final String OTHERS =
      " --summary s.json --state v.json --trace t.csv --report r.html";
  private static final String RAW = "age,sex\n63,1\n67,0\n";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeInputs() {
    shell = new Shell(folder).withPaper();
  }

  @Test
  void anotherSitesJobCannotDestroyThisSitesData() {
    shell.write("heart.csv", RAW);
    shell.write("job.conf", "output = heart.csv, ticks = 2, agents = [{A = A.csv, F = F.csv}]");
    assertThat(shell.axb("check job.conf --agent 1").succeeds().out())
        .containsPattern("writes +X to .*heart.csv, .* will be kept as heart.csv.kept-1");
    assertThat(shell.axb("solve job.conf -q").succeeds().err()).contains("warning", ".kept-1");
    assertThat(shell.read("heart.csv.kept-1")).isEqualTo(RAW);
  }

  @Test
  void everyOutputKeepsWhatIsInItsWay() {
    List<String> names = List.of("X.npy", "s.json", "v.json", "t.csv", "r.html");
    names.forEach(name -> shell.write(name, RAW + name).write(name + ".kept-1", "older"));
    shell.axb(SOLVE + "2 -o X.npy" + OTHERS).succeeds();
    for (String name : names) {
      assertThat(shell.read(name + ".kept-1")).isEqualTo("older");
      assertThat(shell.read(name + ".kept-2")).isEqualTo(RAW + name);
    }
  }

  @Test
  void aResultIsReplacedUntilItIsEdited() throws IOException {
    assumeTrue(Files.getFileStore(folder).supportsFileAttributeView("user"));
    shell.axb(SOLVE + "2 -o X.csv").succeeds();
    assertThat(shell.axb("check" + FILES + "-o X.csv").out()).contains("an earlier result");
    assertThat(shell.axb(SOLVE + "3 -o X.csv").succeeds().err()).isEmpty();
    assertThat(kept()).isEmpty();
    shell.write("X.csv", RAW).axb(SOLVE + "3 -o X.csv").succeeds();
    assertThat(shell.read("X.csv.kept-1")).isEqualTo(RAW);
  }

  @Test
  void resultsWithoutAMarkAreKnownByTheirFormOrByBeingTheSame() throws IOException {
    shell.axb(SOLVE + "2 -o X.csv" + OTHERS).succeeds();
    for (String name : List.of("X.csv", "s.json", "v.json", "t.csv", "r.html")) {
      String content = shell.read(name);
      Files.delete(folder.resolve(name));
      shell.write(name, content);
    }
    assertThat(shell.axb(SOLVE + "2 -o X.csv").succeeds().err()).isEmpty();
    assertThat(shell.axb(SOLVE + "3" + OTHERS).succeeds().err()).isEmpty();
    assertThat(kept()).isEmpty();
  }

  @Test
  void theWarningShowsThePathAsItWasGiven() throws IOException {
    shell.write("private/X.csv", RAW);
    Files.createSymbolicLink(folder.resolve("out"), folder.resolve("private"));
    assertThat(shell.axb(SOLVE + "2 -o out/X.csv").succeeds().err()).contains("out/X.csv.kept-1");
  }

  @Test
  void linksLoseNothing() throws IOException {
    String A = shell.write("raw/heart.csv", RAW).read("A.csv");
    Files.createSymbolicLink(folder.resolve("soft.csv"), folder.resolve("raw/heart.csv"));
    Files.createLink(folder.resolve("hard.csv"), folder.resolve("A.csv"));
    shell.axb(SOLVE + "2 -o soft.csv --trace hard.csv").succeeds();
    assertThat(shell.read("raw/heart.csv.kept-1")).isEqualTo(RAW);
    assertThat(shell.read("A.csv")).isEqualTo(A);
  }

  @Test
  void aFileThatIsNamedThroughProcIsNotTakenForAStream() {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/root")));
    shell.write("heart.csv", RAW);
    shell.axb(SOLVE + "2 -o /proc/self/root" + folder.resolve("heart.csv")).succeeds();
    assertThat(shell.read("heart.csv.kept-1")).isEqualTo(RAW);
  }

  @Test
  void splitKeepsWhatIsInTheWayOfItsFiles() {
    String edges = "# the lab's network\n1 2\n";
    shell.write("job/agent-1/A.csv", RAW).write("job/graph.edges", edges);
    shell.axb("split" + FILES + "--graph job/graph.edges --into job").succeeds();
    assertThat(shell.read("job/agent-1/A.csv.kept-1")).isEqualTo(RAW);
    assertThat(shell.read("job/graph.edges.kept-1")).isEqualTo(edges);
  }

  @ParameterizedTest
  @CsvSource({
    "--report fig.pdf, end its name with .html",
    "--report fig.PNG, an HTML page",
    "--report r.html.gz, not .gz",
    "--summary s.csv, end its name with .json",
    "--state s.mat, would hold JSON",
    "--trace t.xlsx, end its name with .csv",
    "--trace t.tsv, would hold CSV",
    "-o X.xlsx, the extension must be",
    "--checkpoint A.csv, checkpoints need a folder",
    "--checkpoint d --summary d, the folder of the checkpoints"
  })
  void anOutputThatCannotBeWhatItsNameSaysIsRefused(String option, String message) {
    shell.axb("check" + FILES + option).isRefused(message);
    shell.axb(SOLVE + "2 " + option).isRefused(message);
  }

  @Test
  void anExtensionThatPromisesNothingIsTaken() {
    String options = "--summary s.txt --state state.1 --trace t.log --report page --checkpoint d";
    assertThat(shell.axb("check" + FILES + options).succeeds().out())
        .contains("X to standard output", "s.txt", "state.1", "t.log", "checkpoints into");
  }

  private List<Path> kept() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().contains(".kept-")).toList();
    }
  }
}
