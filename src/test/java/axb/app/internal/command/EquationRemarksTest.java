package axb.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run says about equations with several terms, penalties and missing cells. */
class EquationRemarksTest {
  private static final String LYAPUNOV = " -F Q.csv --equation lyapunov --agents 2 ";
  private static final String MASKED = "solve -A A.csv -F Y.csv --mask-missing --agents 2 ";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeInputs() {
    shell =
        new Shell(folder)
            .write("Stable.csv", "-2,1\n0,-3\n")
            .write("Rotation.csv", "0,1\n-1,0\n")
            .write("Q.csv", "-1,0\n0,-1\n")
            .write("A.csv", "a,b\n1,0\n2,1\n3,5\n4,2\n")
            .write("Y.csv", "u,v,w\n1,,2\n2,,1\n4,,\n3,,\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--method flow", "--method lsqr", "--method apg"})
  void anIterationOnSeveralTermsSaysWhatItGivesAway(String method) {
    Shell.Run run = shell.axb("check -A Stable.csv" + LYAPUNOV + method).succeeds();
    assertThat(run.out() + run.err()).containsOnlyOnce("can give F away");
  }

  @Test
  void aPlainFlowHasNoSuchNote() {
    Shell.Run run = shell.axb("check -A Stable.csv -F Q.csv --agents 2 --structure CCR").succeeds();
    assertThat(run.out() + run.err()).doesNotContain("give F away");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--method qr", "--method lsqr", "--method apg"})
  void onlyAnEquationWithoutASolutionIsWarnedOf(String method) {
    assertThat(shell.axb("solve -q -A Rotation.csv" + LYAPUNOV + method).succeeds().err())
        .containsOnlyOnce("X is only a least-squares solution");
    assertThat(shell.axb("solve -q -A Stable.csv" + LYAPUNOV + method).succeeds().err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--lower 1 --method apg",
        "--method lsqr --structure CCC",
        "--ridge 1",
        "--ridge 1 --method lsqr"
      })
  void aWhollyMissingColumnIsNamed(String options) {
    assertThat(shell.axb(MASKED + "--intercept --report r.html " + options).succeeds().err())
        .containsOnlyOnce("column 'v' of F is wholly missing");
    assertThat(shell.read("r.html")).doesNotContain("the only one");
  }

  @Test
  void aRidgeOnEveryEntryMakesXUnique() {
    shell.axb(MASKED + "--ridge 1 --report r.html").succeeds();
    assertThat(shell.read("r.html")).contains("The ridge makes it the only one");
  }

  @Test
  void limitsLeaveTheChoiceToAutoWhereNoFlowCanRun() {
    assertThat(shell.axb(MASKED + "--l1 5 --max-ticks 1000").succeeds().err())
        .contains("auto chooses");
    assertThat(shell.axb("solve -A A.csv -F Y.csv:u --ridge gcv --tol 1e-8").succeeds().err())
        .contains("auto chooses");
    shell.axb(MASKED + "--step 0.1").isRefused("'flow' does not take");
  }

  @Test
  void theInterceptIsNotCountedAmongTheEntries() {
    assertThat(
            shell
                .axb("solve -A A.csv -F Y.csv:u --l1 100 --intercept --method apg")
                .succeeds()
                .err())
        .contains("2 at zero, of 2");
  }

  @Test
  void theReportStatesALyapunovEquationAsSuch() {
    shell.axb("solve -A Stable.csv" + LYAPUNOV + "--report r.html").succeeds();
    assertThat(shell.read("r.html")).contains("AX + XAᵀ = F").doesNotContain("B₂");
  }
}
