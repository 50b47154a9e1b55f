package axb.algorithms.internal.engine;

import static axb.algorithms.testing.Matrices.gaussian;
import static axb.algorithms.testing.Matrices.product;
import static axb.algorithms.testing.Matrices.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import axb.algorithms.Graph;
import axb.algorithms.Problem;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.Status;
import axb.algorithms.Structure;
import axb.algorithms.internal.method.qr.QrMethod;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Feature;
import axb.algorithms.plugin.Method;
import axb.algorithms.plugin.Step;
import axb.algorithms.testing.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tall problems against the same method on the rows themselves. */
class CondensedRunTest {
  private static final int M = 100_000;
  private static final int R = 10;
  private static final Settings QR = Settings.defaults().withMethod("qr");
  private static final DMatrixRMaj GAUSSIAN = gaussian(M, R, new Random(0));

  private final Random random = new Random(1);
  private final DMatrixRMaj A = GAUSSIAN.copy();
  private final DMatrixRMaj X = gaussian(R, 2, random);

  /** The engine does not know this for qr, and so leaves it the rows. */
  private static final class OnRows implements Method {
    @Override
    public String name() {
      return "rows";
    }

    @Override
    public Set<Feature> takes() {
      return new QrMethod().takes();
    }

    @Override
    public Step<Answer> solve(Agent agent) {
      return new QrMethod().solve(agent);
    }
  }

  @Test
  void weightsBAndErrorsGiveWhatTheRowsGive() {
    setColumn(0, i -> 1);
    DMatrixRMaj B = gaussian(2, 3, random);
    Problem problem = Problem.of(A, B, noisy(product(A, X, B))).withWeights(weights());
    Both both = solve(problem.split(Structure.RRR, 3), QR.withErrors());

    both.assertCondensed();
    assertThat(
            relativeError(
                both.tall.standardErrors().orElseThrow(), both.rows.standardErrors().orElseThrow()))
        .isLessThan(1e-12);
    assertThat(both.tall.spectrumOfA().orElseThrow().condition())
        .isCloseTo(both.rows.spectrumOfA().orElseThrow().condition(), withinPercentage(1e-10));
  }

  @Test
  @Tag("slow")
  void crossValidationCountsTheRowsOfPositiveWeightBesideAnAgentWithoutRows() {
    setColumn(0, i -> 1);
    CommonOps_DDRM.scale(0.01, X);
    Problem problem = Problem.of(A, null, noisy(product(A, X))).withWeights(weights());
    List<Problem> parts = new ArrayList<>(problem.split(Structure.RRR, 2));
    parts.add(0, Problem.of(null, null, null));
    Both both = solve(parts, QR.withRidgeByGcv().with(StandardOptions.INTERCEPT, true));

    assertThat(both.tall.X().data).isNotEqualTo(both.rows.X().data);
    assertThat(leastScore(both.tall)).isCloseTo(leastScore(both.rows), withinPercentage(1e-10));
    assertThat(relativeError(both.tall.X(), both.rows.X())).isLessThan(1e-6);
  }

  @Test
  @Tag("slow")
  void aDependentColumnIsNamedAndIsNoSignOfGradedRows() {
    setColumn(R - 1, i -> A.get(i, 0) + A.get(i, 1));
    Both both = solve(Problem.of(A, null, noisy(product(A, X))).split(Structure.RRR, 1), QR);

    both.assertCondensed();
    assertThat(both.tall.dependentColumnsOfA()).containsExactly(0, 1, R - 1);
  }

  @Test
  @Tag("slow")
  void aTimestampKeepsTheRows() {
    setColumn(0, i -> 1);
    setColumn(1, i -> 1.7e15 + i);
    solve(Problem.of(A, null, gaussian(M, 1, random)).split(Structure.RRR, 2), QR).assertKept();
  }

  @Test
  @Tag("slow")
  void aFewHeavyRowsKeepTheRows() {
    DMatrixRMaj weights = weights();
    weights.set(777, 1e20);
    Problem problem = Problem.of(A, null, product(A, X)).withWeights(weights);
    Both both = solve(problem.split(Structure.RRR, 2), QR);

    both.assertKept();
    assertThat(relativeError(both.tall.X(), X)).isLessThan(1e-12);
  }

  @Test
  @Tag("slow")
  void heavyRowsAmongRowsOfZerosKeepTheRows() {
    for (int k = 0; k < M / 2 * R; k++) {
      A.data[k] *= k / R == 700 || k / R == 900 ? 1e12 : 0;
    }
    Both both = solve(Problem.of(A, null, product(A, X)).split(Structure.RRR, 2), QR);

    assertThat(both.tall.warnings()).isEqualTo(both.rows.warnings());
    both.assertKept();
  }

  @Test
  @Tag("slow")
  void badEntriesAndWeightsAreRefused() {
    DMatrixRMaj F = product(A, X);
    DMatrixRMaj weights = weights();
    weights.set(9, -1);
    assertThatThrownBy(
            Network.of(Problem.of(A, null, F).withWeights(weights), Graph.path(1), QR)::run)
        .hasMessageContaining("the weight of row 10 is -1");
    A.set(M - 1, 3, Double.NaN);
    assertThatThrownBy(Network.of(Problem.of(A, null, F), Graph.path(1), QR)::run)
        .hasMessageContaining("A has an entry that is NaN");
  }

  private record Both(Answer tall, Answer rows) {
    void assertCondensed() {
      assertThat(tall.status()).isEqualTo(Status.CONVERGED);
      assertThat(tall.X().data).isNotEqualTo(rows.X().data);
      assertThat(relativeError(tall.X(), rows.X())).isLessThan(1e-12);
      assertThat(tall.residual().orElseThrow())
          .isCloseTo(rows.residual().orElseThrow(), withinPercentage(1e-10));
      assertThat(tall.warnings()).isEqualTo(rows.warnings());
    }

    void assertKept() {
      assertThat(tall.X().data).isEqualTo(rows.X().data);
    }
  }

  private static Both solve(List<Problem> parts, Settings settings) {
    Graph graph = Graph.path(parts.size());
    return new Both(
        Network.ofParts(parts, graph, settings).shuffled(1).run(),
        Network.ofParts(parts, graph, settings).with(new OnRows()).run());
  }

  private static double leastScore(Answer answer) {
    return answer.gcvCurve().get(answer.ridge().orElseThrow());
  }

  private void setColumn(int column, IntToDoubleFunction entry) {
    for (int i = 0; i < M; i++) {
      A.set(i, column, entry.applyAsDouble(i));
    }
  }

  private DMatrixRMaj noisy(DMatrixRMaj F) {
    return CommonOps_DDRM.add(F, gaussian(M, F.numCols, random), null);
  }

  private DMatrixRMaj weights() {
    DMatrixRMaj weights = RandomMatrices_DDRM.rectangle(M, 1, 0.2, 3, random);
    for (int i = 0; i < M; i += 10) {
      weights.set(i, 0);
    }
    return weights;
  }
}
