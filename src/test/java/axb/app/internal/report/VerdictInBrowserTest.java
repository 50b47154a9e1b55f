package axb.app.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.testing.Ports;
import axb.app.testing.InBrowser;
import axb.app.testing.Shell;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a reader sees at the top of each kind of page, on a phone and without a click. */
@Tag("slow")
class VerdictInBrowserTest extends InBrowser {
  private static final String PAPER = "solve -A A.csv -B B.csv -F F.csv ";

  @BeforeEach
  void writeInputs() {
    shell.withPaper();
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve --method qr", "solve --method qr -q", "compare --method qr,lsqr"})
  void whatWasDoneToTheInputsStandsUnderTheVerdict(String command)
      throws IOException, InterruptedException {
    shell
        .write("A.csv", "id,dose\n1,2\n2,7\n3,\n4,3\n5,9\n6,4\n7,1\n8,8\n")
        .write("F.csv", "y\n1\n3\n2\n2\n5\n4\n1\n6\n");
    assertThat(verdict(command + " -A A.csv -F F.csv --drop-missing --agents 2", 0))
        .containsPattern("Warning: .*'id'")
        .containsPattern("Note: .*left out 1 of 8 rows");
    assertThat(printed()).contains("Warning: ", "Note: ", "missing");
  }

  @Test
  void whatWasGivenAwayStaysInSightAfterTheNotesOfManyFiles()
      throws IOException, InterruptedException {
    StringBuilder job = new StringBuilder("structure = RRR\nmethod = qr\nagents = [\n");
    for (int k = 0; k < 20; k++) {
      shell.write("A" + k + ".csv", "a;b\n" + k + ",5;1\n2,5;" + k + "\n");
      shell.write("F" + k + ".csv", "y\n" + k + "\n7\n");
      job.append("{A = A%d.csv, F = F%<d.csv}\n".formatted(k));
    }
    shell.write("job.conf", job + "]");
    assertThat(verdict("solve job.conf --method lsqr --errors se.csv", 0))
        .contains("A0.csv", "more notes", "the agents send factors of A as qr does")
        .doesNotContain("A10.csv");
  }

  @Test
  void aFitHasTheMessagesOfItsTables() throws IOException, InterruptedException {
    String table = "y;x\n1,5;1\n3,5;2\n2,5;3\n6,5;5\n";
    shell.write("a.csv", table).write("b.csv", table);
    assertThat(verdict("fit y~x a.csv b.csv", 0))
        .containsPattern("Warning: .*count twice")
        .containsPattern("Note: .*decimal commas")
        .containsPattern("Note: site 1 is .*a.csv");
  }

  @Test
  void anExampleSaysThatItsFilesWereChanged() throws IOException, InterruptedException {
    shell.axb("example paper --into paper").succeeds();
    shell.write("paper/F.csv", "1,0\n2,1\n3,5\n1,4\n").axb("example paper --into paper").succeeds();
    assertThat(header("paper/report.html")).containsPattern("Note: .*F.csv has been changed");
  }

  @Test
  void aRunOutOfTicksNamesItsFigureAndItsLimit() throws IOException, InterruptedException {
    assertThat(verdict(PAPER + "--max-ticks 50", 3))
        .containsPattern("After 50 ticks the flow's (optimality|disagreement) is \\d")
        .contains("about 1,700 more ticks", "Raise --max-ticks, which is 50")
        .doesNotContain("--no-scaling", "--step");
    assertThat(sectionOfX()).contains("Warning: do not rely on this X");
    assertThat(printed()).contains("Warning: do not rely on this X");
  }

  @Test
  void onlyAnXThatIsSolvedHasNoWarning() throws IOException, InterruptedException {
    verdict(PAPER + "--ticks 50", 0);
    assertThat(sectionOfX()).contains("Warning: this is X after 50 ticks");
    verdict(PAPER + "--method qr", 0);
    assertThat(sectionOfX()).doesNotContain("Warning");
  }

  @Test
  void aLooseToleranceIsNotBlamedOnTheData() throws IOException, InterruptedException {
    assertThat(verdict(PAPER + "--tol 0.1", 3))
        .contains("too loose", "smaller --tol")
        .doesNotContain("ill-conditioned");
  }

  @Test
  void aLostSiteGoesByItsName() throws IOException, InterruptedException {
    int port = Ports.reserve();
    shell
        .write("A.csv", "a;b\n1,5;1\n2,5;7\n")
        .write("F.csv", "y\n1\n7\n")
        .write(
            "job.conf",
            """
            structure = RRR
            agents = [
              {name = north, address = "127.0.0.1:%s", A = A.csv, F = F.csv}
              {name = south, address = "127.0.0.1:%s", A = A2.csv, F = F2.csv}
            ]
            """
                .formatted(port, port + 1));
    assertThat(verdict("node job.conf --agent north --patience 1s", 4))
        .contains("Gave up on site south after 1s", "decimal commas", "not the other sites'")
        .doesNotContain("agent 2", "127.0.0.1", "Waiting for");
  }

  @Test
  void aClustersPageHasTheMessagesOfEveryProcess() throws IOException, InterruptedException {
    int port = Ports.reserve();
    shell
        .write("north.csv", "y,x\n1,1\n3,2\n2,3\n")
        .write("south.csv", "Clinic south\ny;x\n1,5;1\n3,5;2\n2,5;4\n")
        .write(
            "job.conf",
            """
            formula = "y ~ x"
            agents = [
              {address = "127.0.0.1:%s", data = north.csv}
              {address = "127.0.0.1:%s", data = south.csv}
            ]
            """
                .formatted(port, port + 1));
    assertThat(verdict("cluster job.conf -q", 0))
        .containsPattern("Note: .*south.csv: read with decimal commas")
        .doesNotContain("not the other sites'", "Heard from");
  }

  private String verdict(String command, int exitCode) throws IOException, InterruptedException {
    Shell.Run run = shell.axb(command + " --report report.html");
    assertThat(run.code()).as(run.err()).isEqualTo(exitCode);
    return header("report.html");
  }

  /** Returns the visible text of the page's top, which must fit the screen. */
  private String header(String page) throws IOException, InterruptedException {
    browser.open(folder.resolve(page), 360);
    assertThat(browser.evaluate("return document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(360);
    return browser.evaluate("return document.querySelector('header').innerText").asText();
  }

  private String sectionOfX() throws IOException, InterruptedException {
    return browser
        .evaluate("return document.querySelector('.solution').closest('section').innerText")
        .asText();
  }

  private String printed() throws IOException, InterruptedException {
    return browser.printedText(folder.resolve("report.pdf"));
  }
}
