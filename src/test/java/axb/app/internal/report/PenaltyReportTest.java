package axb.app.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import axb.algorithms.Penalty;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.testing.Matrices;
import axb.app.internal.report.draw.Html;
import axb.app.testing.Shell;
import axb.io.Labels;
import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With A = I each entry of X is that of F, shrunk and clipped, so all figures are known. */
class PenaltyReportTest {
  private static final String SOLVE =
      "solve -A A.csv -F F.csv --agents 2 --summary s.json --report r.html ";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeInputs() {
    shell =
        new Shell(folder)
            .write("A.csv", "1,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1\n")
            .write("F.csv", "-9\n0.5\n3\n9\n");
  }

  @Test
  void aPlainRunHasAnObjectiveAndSaysNothingOfPenalties() {
    Shell.Run run = shell.withPaper().axb(SOLVE + "-B B.csv --method qr").succeeds();
    JsonNode summary = shell.json("s.json");
    assertThat(summary.get("objective").asDouble()).isCloseTo(2.59, within(1e-12));
    assertThat(summary.get("ridge").toString()).isEqualTo("0.0");
    assertThat(summary.get("finisher").isNull()).isTrue();
    assertThat(run.err()).doesNotContain("penalty", "objective", "finisher");
    assertThat(shell.read("r.html")).doesNotContain("<h2>The problem", "<abbr");
  }

  @Test
  void aRidgeIsStatedEverywhere() {
    Shell.Run run = shell.axb(SOLVE + "--method lsqr --ridge 3").succeeds();
    assertThat(shell.json("s.json").get("ridge").asDouble()).isEqualTo(3);
    assertThat(shell.json("s.json").get("objective").asDouble())
        .isCloseTo(171.25 * 3 / 8, within(1e-12));
    assertThat(run.err()).contains("penalty     ridge 3\n", "objective   64.21875");
    assertThat(shell.read("r.html"))
        .contains("<h1>Solved: X minimises the objective", "minimise ½‖AXB − F‖² + ½·3·‖X‖²<")
        .doesNotContain("least-squares solution");
  }

  @Test
  void l1AndBoundsAreCountedAndMarked() {
    Shell.Run run = shell.axb(SOLVE + "--method apg --l1 1 --lower -2 --upper 5").succeeds();
    assertThat(run.err())
        .contains(
            "penalty     l1 1, X >= -2, X <= 5",
            "1 at zero, 1 at the lower bound, 1 at the upper bound, of 4",
            "objective   42.125");
    assertThat(shell.read("r.html"))
        .contains("+ 1·Σ|Xᵢⱼ| over -2 ≤ Xᵢⱼ ≤ 5<", "○</abbr>", "▼</abbr>", "▲</abbr>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --equation lyapunov                  | R is AX + XAᵀ − F.<
          --equation stein -B A.csv            | R is X − AXB − F.<
          --B2 A.csv --weights w.csv           | R is AX + XB₂ − F. In ‖R‖², each row
          --mask-missing                       | R is AXB − F. The cells that are missing
          """)
  void theEquationIsStatedAsItWasGiven(String options, String statement) {
    shell.write("A.csv", "2,1\n0,3\n").write("F.csv", "1,2\n3,4\n").write("w.csv", "1\n2\n");
    shell.axb(SOLVE + "--method lsqr " + options).succeeds();
    assertThat(shell.read("r.html"))
        .contains("minimise ½‖R‖²<", statement)
        .doesNotContain("‖AXB − F‖");
  }

  @Test
  void warningsStandOpenInTheVerdictAsText() {
    shell.write("A.csv", "<i>,b\n1,1\n2,2\n3,3\n4,4\n").write("F.csv", "y\n1\n2\n2\n5\n");
    shell.axb(SOLVE + "--method qr").succeeds();
    assertThat(shell.read("r.html").split("<header|<details|</header>", -1)[1])
        .contains(
            "Warning: the columns &#39;&lt;i&gt;&#39;, &#39;b&#39; of A are linearly dependent");
  }

  @Test
  void entriesAtALimitAreMarkedButForTheIntercept() {
    Penalty penalty =
        Settings.defaults()
            .with(StandardOptions.L1, 1.0)
            .with(StandardOptions.LOWER, -2.0)
            .with(StandardOptions.UPPER, 5.0)
            .with(StandardOptions.INTERCEPT, true)
            .penalty();
    ActiveSet active = new ActiveSet(Matrices.matrix("0 5; -0.0 5; -2 1e-300; 0 4"), penalty);
    assertThat(active.inWords())
        .isEqualTo("2 at zero, 1 at the lower bound, 1 at the upper bound, of 6");
    assertThat(SolutionSection.of(active, Labels.NONE, Html.NOTHING).toString())
        .contains("<th>1<td><span", "▼</abbr> <span title=\"-2", "○ marks an entry at zero.")
        .containsOnlyOnce("▲</abbr>");
  }

  @Test
  void aLargeXGetsAMapOfItsZerosInBlackAndWhite() throws IOException {
    DMatrixRMaj X = new DMatrixRMaj(800, 1);
    Arrays.fill(X.data, 3, 800, 7);
    Penalty penalty = Settings.defaults().with(StandardOptions.NONNEGATIVE, true).penalty();
    String html =
        SolutionSection.of(new ActiveSet(X, penalty), Labels.NONE, Html.NOTHING).toString();
    String png = html.replaceFirst("(?s).*lower bound, in black.*?base64,([^\"]*).*", "$1");
    BufferedImage map = ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png)));
    assertThat(map.getRGB(0, 0, 1, 3, null, 0, 1))
        .containsExactly(0xff000000, 0xff808080, 0xffffffff);
  }

  @ParameterizedTest
  @CsvSource({"100,100", "0.5,0.5", "1e-10,1e-10", "-2.5e20,-2.5e+20", "0,0", "100000,100000"})
  void numbersLoseOnlyIdleZeros(double value, String text) {
    assertThat(Objective.number(value)).isEqualTo(text);
  }
}
