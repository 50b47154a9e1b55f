package axb.app.internal.command;

import static axb.algorithms.testing.Matrices.PAPER_RESIDUAL;
import static axb.algorithms.testing.Matrices.distance;
import static axb.algorithms.testing.Matrices.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import axb.app.testing.Shell;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user of the command line sees of {@code qr}, {@code lsqr} and the check of a flow. */
class MethodsTest {
  private static final String PAPER = " -A A.csv -B B.csv -F F.csv --summary s.json ";

  /** A dense square matrix of this size takes 29 GB. */
  private static final int HUGE = 60_000;

  private Shell shell;

  @BeforeEach
  void writeInputs(@TempDir Path folder) {
    shell = new Shell(folder).withPaper();
  }

  @Test
  void qrTellsRankConditionAndUniqueness() {
    Shell.Run run = shell.axb("solve" + PAPER + "--method qr").succeeds();
    assertThat(run.err()).contains("rank 2 of 2", "rank 2 of 4", "not unique");
    JsonNode summary = shell.json("s.json");
    assertThat(summary.get("rank")).hasToString("{\"A\":2,\"B\":2}");
    assertThat(summary.at("/condition/A").asDouble()).isCloseTo(3.4519675235, within(1e-9));
    assertThat(summary.get("unique")).hasToString("false");
    assertThat(summary.get("error").isNull()).isTrue();
    assertThat(summary.get("residual").asDouble()).isCloseTo(PAPER_RESIDUAL, within(1e-9));
    assertThat(summary.get("rounds").asLong()).isEqualTo(32);

    shell.axb("solve -A A.csv -F F.csv --method qr --summary s.json").succeeds();
    assertThat(shell.json("s.json").get("unique")).hasToString("true");
  }

  @Test
  void lsqrClaimsNoRankAndExitsWith3AtItsLimit() {
    Shell.Run run = shell.axb("solve" + PAPER + "--method lsqr --max-ticks 3");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("--max-ticks", "--method qr");
    assertThat(matrix(run.out()).getNumElements()).isEqualTo(8);
    JsonNode summary = shell.json("s.json");
    assertThat(summary.get("status").asText()).isEqualTo("not-converged");
    assertThat(summary.get("ticks").asLong()).isEqualTo(3);
    assertThat(summary.get("unique").isNull()).isTrue();
  }

  @Test
  void aFlowOutOfTicksGetsOnlyTheAdviceThatApplies() {
    String limited = "solve" + PAPER + "--max-ticks 5 ";
    assertThat(shell.axb(limited + "--no-scaling").err())
        .contains("Raise --max-ticks", "Without --no-scaling the agents", "--method qr")
        .doesNotContain("--step");
    assertThat(shell.axb(limited + "--step 0.001").err())
        .contains("Without --step the agents")
        .doesNotContain("--no-scaling");
    assertThat(shell.axb(limited + "--method flow --nonnegative").err())
        .contains("Raise --max-ticks", "--method apg")
        .doesNotContain("--method qr", "--method lsqr");
  }

  @Test
  void aFlowWithAWrongXExitsWith3AndNamesBothMethods() {
    shell.write("A.csv", "1 1\n2 2.00002\n3 2.99997\n").write("F.csv", "2\n4.00004\n5.99994\n");
    Shell.Run run = shell.axb("solve -A A.csv -F F.csv --method flow --summary s.json");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("ill-conditioned", "--method qr", "--method lsqr");
    assertThat(shell.json("s.json").get("error").asDouble()).isCloseTo(1, within(0.01));
    assertThat(distance(matrix(run.out()), matrix("1; 1"))).isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "qr, RRR, 4, true, false",
    "qr, RRR, 3, true, false",
    "qr, RRR, 1, false, false",
    "qr, RCR, 2, true, false",
    "qr, CCR, 2, true, true",
    "lsqr, RRR, 4, false, false",
    "lsqr, RCC, 4, false, false",
    "lsqr, CRR, 4, false, true"
  })
  void checkAndTheRunSayWhatIsGivenAway(
      String method, String structure, int agents, boolean factor, boolean F) {
    String job =
        PAPER + "--method %s --structure %s --agents %s".formatted(method, structure, agents);
    for (String said :
        new String[] {
          shell.axb("check" + job).succeeds().out(), shell.axb("solve" + job).succeeds().err()
        }) {
      assertThat(said.contains("a factor of A as large as the data")).as(said).isEqualTo(factor);
      assertThat(said.contains("as large as F")).as(said).isEqualTo(F);
    }
  }

  @Test
  void aTallMatrixSplitByRowsNeedsNoWarning() {
    shell.write("A.csv", lines(12, i -> "1 " + i)).write("F.csv", lines(12, i -> "" + i * i));
    assertThat(shell.axb("check -A A.csv -F F.csv --method qr").succeeds().out())
        .doesNotContain("as large as");
  }

  @ParameterizedTest
  @CsvSource({
    "-A S.mtx -F column.csv --structure RRR",
    "-A S.mtx -F column.csv --structure CCR",
    "-A one.csv -B S.mtx -F row.csv --structure RRR",
    "-A one.csv -B S.mtx -F row.csv --structure RCC"
  })
  void sparseBlocksStaySparseWithLsqrAndQrIsRefused(String job) {
    String header = "%%MatrixMarket matrix coordinate real general\n";
    shell
        .write(
            "S.mtx",
            header + HUGE + " " + HUGE + " " + HUGE + "\n" + lines(HUGE, i -> i + " " + i + " 4"))
        .write("one.csv", "1\n")
        .write("column.csv", "2\n".repeat(HUGE))
        .write("row.csv", "2 ".repeat(HUGE).strip() + "\n");
    assertThat(shell.axb("check --method lsqr " + job).succeeds().out())
        .contains("(sparse, 15,000 stored)")
        .containsPattern("memory +about \\d\\d?\\.\\d MB");
    assertHalves(shell.axb("solve --method lsqr " + job));
    shell
        .axb("solve --method qr " + job)
        .isRefused(" GB of heap", "choose another --structure or --method");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"qr", "lsqr"})
  void anOmittedBIsNeverBuilt(String method) {
    shell.write("A.csv", "4\n4\n").write("F.csv", ("2 ".repeat(HUGE).strip() + "\n").repeat(2));
    for (String structure : new String[] {"RRR", "RCC", "CCR", "CRC"}) {
      assertHalves(
          shell.axb("solve -A A.csv -F F.csv --method " + method + " --structure " + structure));
    }
  }

  private static void assertHalves(Shell.Run run) {
    double[] X = run.X().data;
    assertThat(X).hasSize(HUGE);
    assertThat(Arrays.stream(X).map(x -> Math.abs(x - 0.5)).max().orElseThrow()).isLessThan(1e-12);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
