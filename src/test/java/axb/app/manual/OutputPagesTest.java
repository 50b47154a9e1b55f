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
  void theFullerTraceHasEachAgentAndTheError() throws Exception {
    run("traces");
    assertThat(folder.resolve("trace.csv")).content().contains("X[1,2]").doesNotContain("X_3");
    assertThat(folder.resolve("full.csv")).content().contains("error", "X_3[1,2]");
  }

  @Test
  void theFiguresIncludeTheOneThatIsConverted() throws Exception {
    run("figures");
    assertThat(folder.resolve("figures/consensus.svg")).isNotEmptyFile();
    assertThat(folder.resolve("figures/consensus.csv")).isNotEmptyFile();
  }

  @Test
  void anExamplesJobRunsWithAnotherMethod() throws Exception {
    run("examples");
    assertThat(folder.resolve("surface/report.html")).isNotEmptyFile();
    assertThat(folder.resolve("X.csv")).isNotEmptyFile();
  }

  @Test
  void admmConvergesUnderEachOutage() throws Exception {
    assertThat(run("networks").lines().filter(row -> row.contains("admm")))
        .hasSize(3)
        .allMatch(row -> row.contains(" converged"));
  }

  /** Returns what the last command printed. The converter is no part of axb, and is left out. */
  private String run(String page) throws Exception {
    String script = Scripts.of(page).replaceAll("rsvg-convert .*\n", "");
    List<Shell.Run> runs = new Scripts(folder).run(script);
    return runs.get(runs.size() - 1).out();
  }
}
