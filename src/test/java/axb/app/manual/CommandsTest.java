package axb.app.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import axb.app.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the pages on the command line, its inputs and its results. */
@Tag("slow")
class CommandsTest {
  @TempDir Path folder;
  private Shell files;
  private Scripts scripts;

  @BeforeEach
  void openFolder() {
    files = new Shell(folder);
    scripts = new Scripts(folder);
  }

  @Test
  void theCommandLinePageWorksFromTopToBottom() throws Exception {
    outputOf("command-line");
    assertThat(folder.resolve("paper/X.npy")).isNotEmptyFile();
    assertThat(files.read("paper/table.csv")).startsWith("term,estimate,se,t,p,lower,upper");
  }

  @Test
  void theJobFileOfTheManualIsSolved() throws Exception {
    assertThat(outputOf("job-file")).contains("intercept,0.1", "dose,1.9");
  }

  @Test
  void theResultsPageWritesItsXAndNamesEveryKeyOfTheSummary() throws Exception {
    outputOf("results");
    assertThat(files.read("X.csv").lines().mapToDouble(Double::parseDouble).toArray())
        .containsExactly(new double[] {1, 2}, within(1e-14));
    String text = Page.named("docs/results.md").text();
    assertThat(files.json("summary.json").fieldNames())
        .toIterable()
        .isNotEmpty()
        .allSatisfy(key -> assertThat(text).contains("`" + key + "`"));
  }

  @Test
  void theFormatsPagePicksColumnsByName() throws Exception {
    assertThat(outputOf("formats")).contains("intercept,", "dose,", "age,");
  }

  @Test
  void theSiteFilesPageWritesACondensedFileAndItsLog() throws Exception {
    assertThat(outputOf("site-files")).contains("axb condensed table", "\"sent\"");
  }

  @Test
  void theGraphsOfTheManualRun() throws Exception {
    assertThat(outputOf("graphs")).contains("on 3 agents", "on 4 agents");
    assertThat(folder.resolve("switching.html")).isNotEmptyFile();
  }

  @Test
  void theRegressionPageWorksFromTopToBottom() throws Exception {
    Page page = Page.named("docs/regression.md");
    assertThat(outputOf("regression")).contains(page.blocks("text").get(0));
  }

  @Test
  void theSweepOfTheManualRuns() throws Exception {
    outputOf("experiments");
    assertThat(files.read("runs.csv")).hasLineCount(1 + 2 * 2 * 3);
  }

  @Test
  void aClusterWritesToTheShellsStreams() throws Exception {
    files.withPaper();
    scripts.output(
        """
        axb split -A A.csv -F F.csv --method qr --agents 2 --into job
        axb cluster job/job.conf -q -o /dev/fd/3 --summary /dev/stderr 3>X.csv 2>summary.json
        """);
    assertThat(files.read("X.csv")).isEqualTo(files.axb("solve job/job.conf").succeeds().out());
    assertThat(files.json("summary.json").get("status").asText()).isEqualTo("converged");
  }

  @Test
  void octaveCallsAxb() throws Exception {
    assumeTrue(scripts.isInstalled("octave-cli"), "Octave is not installed");
    files.write("axb.m", only(Page.named("docs/matlab.md").blocks("matlab")));
    files.write(
        "call.m",
        """
        A = [2 1; 4 3; 1 3; 2 4]; B = sparse([1 2; 3 2; 2 4; 2 1]); F = [0 0; 2 1; 3 5; 1 4];
        [X, summary] = axb(A, B, F, '--structure RCC --method qr');
        assert(X, pinv(A) * F * pinv(full(B)), 1e-12);
        disp(summary.status)
        """);
    assertThat(scripts.output("octave-cli --norc call.m")).contains("converged");
  }

  private static String only(List<String> blocks) {
    assertThat(blocks).hasSize(1);
    return blocks.get(0);
  }

  private String outputOf(String page) throws Exception {
    return scripts.output(Scripts.of(page));
  }
}
