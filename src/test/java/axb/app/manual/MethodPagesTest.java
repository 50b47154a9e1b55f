package axb.app.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import axb.app.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples on the methods' pages. */
@Tag("slow")
class MethodPagesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "methods",
        "equations",
        "qr",
        "lsqr",
        "apg",
        "admm",
        "baselines",
        "standard-errors",
        "masked-sums",
        "memory"
      })
  void theExampleSucceeds(String page) throws Exception {
    assertThat(runs(page)).singleElement().satisfies(run -> assertThat(run.out()).isNotEmpty());
  }

  @Test
  void bothFormsOfTheSylvesterEquationGiveTheStatedX() throws Exception {
    assertThat(runs("penalties"))
        .hasSize(2)
        .allSatisfy(
            run ->
                assertThat(run.X().data).containsExactly(new double[] {1, 2, 3, 4}, within(1e-12)));
  }

  @Test
  void qrSolvesTheNearlyDependentExampleAndTheFlowAdmitsThatItDoesNot() throws Exception {
    assertThat(runs("accuracy").get(0).X().data).containsExactly(new double[] {0, 2}, within(1e-9));
    Shell.Run flow =
        new Shell(folder).axb("solve -A close.csv -F target.csv --agents 3 --method flow");
    assertThat(flow.code()).isEqualTo(3);
    assertThat(flow.err()).contains("not-converged");
  }

  private List<Shell.Run> runs(String page) throws Exception {
    return new Scripts(folder).run(Scripts.of(page));
  }
}
