package axb.app.manual;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the pages on traces, figures, examples and imperfect networks. */
@Tag("slow")
class OutputPagesTest {
  @TempDir Path folder;

  @Test
  void theFullerTraceHasEachAgentAndTheError() {
    run("docs/traces.md");
    assertThat(folder.resolve("trace.csv")).content().contains("X[1,2]").doesNotContain("X_3");
    assertThat(folder.resolve("full.csv")).content().contains("error", "X_3[1,2]");
  }

  @Test
  void theFiguresIncludeTheOneThatIsConverted() {
    run("docs/figures.md");
    assertThat(folder.resolve("figures/consensus.svg")).isNotEmptyFile();
    assertThat(folder.resolve("figures/consensus.csv")).isNotEmptyFile();
  }

  @Test
  void anExamplesJobRunsWithAnotherMethod() {
    run("docs/examples.md");
    assertThat(folder.resolve("surface/report.html")).isNotEmptyFile();
    assertThat(folder.resolve("X.csv")).isNotEmptyFile();
  }

  @Test
  void admmConvergesUnderEachOutage() {
    assertThat(run("docs/networks.md").lines().filter(row -> row.contains("admm")))
        .hasSize(3)
        .allMatch(row -> row.contains(" converged"));
  }

  /** Runs the page's axb commands in order, and returns what the last one printed. */
  private String run(String page) {
    Shell shell = new Shell(folder);
    List<String> commands =
        Page.named(page).blocks("sh").stream()
            .flatMap(String::lines)
            .filter(line -> line.startsWith("axb "))
            .toList();
    String printed = "";
    for (String command : commands) {
      printed = shell.axb(command.substring("axb ".length())).succeeds().out();
    }
    return printed;
  }
}
