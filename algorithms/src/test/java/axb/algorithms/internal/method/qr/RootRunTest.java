package axb.algorithms.internal.method.qr;

import static axb.algorithms.testing.Matrices.distance;
import static axb.algorithms.testing.Matrices.gaussian;
import static axb.algorithms.testing.Matrices.matrix;
import static axb.algorithms.testing.Matrices.norm;
import static axb.algorithms.testing.Matrices.problem;
import static axb.algorithms.testing.Matrices.product;
import static axb.algorithms.testing.Matrices.relativeError;
import static axb.algorithms.testing.Matrices.transposed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.Status;
import axb.algorithms.Structure;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.kernel.Qr;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Feature;
import axb.algorithms.plugin.Method;
import axb.algorithms.plugin.Step;
import axb.algorithms.testing.Central;
import axb.algorithms.testing.Matrices;
import axb.algorithms.testing.Network;
import axb.algorithms.testing.RandomEquation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code qr} with several terms, penalties and missing cells. */
class RootRunTest {
  private static final Settings QR = Settings.defaults().withMethod("qr");
  private static final Settings MASKED = QR.with(StandardOptions.MASK_MISSING, true);

  private static Answer solve(Problem whole, Settings settings) {
    Answer answer = Network.of(whole, Graph.ring(3), settings).run();
    assertThat(answer.status()).as(answer.advice()).isEqualTo(Status.CONVERGED);
    return answer;
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void randomProblemsMatchTheCentralSolverInAnyOrderOfDelivery(Structure structure) {
    for (long seed = 0; seed < 60; seed++) {
      boolean masked = seed % 3 == 0;
      RandomEquation given =
          masked ? RandomEquation.of(seed).withMissingCells() : RandomEquation.of(seed);
      Settings settings =
          given.penalised(masked ? MASKED : QR, seed % 2 == 0).withStructure(structure);
      Answer answer = given.network(settings).run();
      assertThat(answer.status()).as("%s", given).isEqualTo(Status.CONVERGED);
      DMatrixRMaj expected = Central.solve(given, settings);
      assertThat(distance(answer.X(), expected))
          .as("%s", given)
          .isLessThanOrEqualTo(1e-9 * norm(expected));
      assertThat(given.network(settings).shuffled(seed).run()).isEqualTo(answer);
    }
  }

  @Test
  void theRoundsDoNotDependOnThePenalty() {
    Random random = new Random(1);
    Problem whole =
        Problem.of(gaussian(30, 4, random), gaussian(2, 9, random), gaussian(30, 9, random));
    Set<Long> rounds = new HashSet<>();
    for (Settings settings :
        List.of(QR.withRidge(1), QR.withL1(1), QR.withLower(0), QR.withRidgeByGcv())) {
      Network network = Network.of(whole, Graph.path(4), settings);
      network.run();
      rounds.add(network.traffic().rounds());
    }
    assertThat(rounds).hasSize(1);
  }

  /** The reference is a QR factorisation of [√λ·I; A], which no scaling of a column disturbs. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1e-6, 1, 1e12})
  void everyEntryIsAccurateWhateverTheScaleOfItsColumn(double ridge) {
    Random random = new Random(2);
    DMatrixRMaj A = gaussian(40, 6, random);
    CommonOps_DDRM.multCols(A, new double[] {1e-9, 1e10, 1, 1e-4, 1e5, 1e-10});
    DMatrixRMaj F = gaussian(40, 1, random);
    DMatrixRMaj stack = CommonOps_DDRM.identity(46, 6);
    CommonOps_DDRM.scale(Math.sqrt(ridge), stack);
    CommonOps_DDRM.insert(A, stack, 6, 0);
    DMatrixRMaj target = new DMatrixRMaj(46, 1);
    CommonOps_DDRM.insert(F, target, 6, 0);
    Qr qr = Qr.of(Kernels.PLAIN, List.of(Dense.of(stack)));
    DMatrixRMaj expected = qr.solve(qr.transposeTimes(List.of(Dense.of(target)))).copy();
    for (Structure structure : Structure.values()) {
      Settings settings = QR.withRidge(ridge).withStructure(structure);
      DMatrixRMaj X = solve(Problem.of(A, null, F), settings).X();
      assertThat(Matrices.correctDigits(X, expected)).isGreaterThan(11);
      DMatrixRMaj Xt = solve(Problem.of(matrix("1"), transposed(A), transposed(F)), settings).X();
      assertThat(Matrices.correctDigits(transposed(Xt), expected)).isGreaterThan(11);
    }
  }

  @Test
  void aTinyRidgeSharesADuplicatedColumnEvenly() {
    Problem twice =
        Problem.of(matrix("1e3 1e3 1; 2e3 2e3 0; 3e3 3e3 0; 0 0 0"), null, matrix("5; 2; 3; 1"));
    assertThat(
            Matrices.correctDigits(solve(twice, QR.withRidge(1e-20)).X(), matrix("5e-4; 5e-4; 4")))
        .isGreaterThan(8);
  }

  @ParameterizedTest
  @EnumSource
  void sylvesterAndSteinAreSolvedWithAndWithoutWeights(Structure structure) {
    Random random = new Random(3);
    DMatrixRMaj A = gaussian(5, 5, random);
    DMatrixRMaj B = gaussian(3, 3, random);
    DMatrixRMaj X = gaussian(5, 3, random);
    DMatrixRMaj sum = CommonOps_DDRM.add(product(A, X), product(X, B), null);
    DMatrixRMaj stein = CommonOps_DDRM.add(X, product(A, X, B), null);
    for (Problem whole :
        List.of(Problem.of(A, null, sum).plus(null, B), Problem.of(A, B, stein).plus(null, null))) {
      Settings settings = QR.withStructure(structure);
      assertThat(relativeError(solve(whole, settings).X(), X)).isLessThan(1e-11);
      assertThat(
              relativeError(solve(whole.withWeights(matrix("1; 9; 2; 0.1; 4")), settings).X(), X))
          .isLessThan(1e-11);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSingularEquationGetsTheLeastNormAndAWarning(Structure structure) {
    Problem singular =
        Problem.of(matrix("1 0; 0 2"), null, matrix("7 4; 3 10")).plus(null, matrix("-1 0; 0 3"));
    Answer answer = solve(singular, QR.withStructure(structure));
    assertThat(distance(answer.X(), matrix("0 1; 3 2"))).isLessThan(1e-14);
    // The entry 7 cannot be met, and ‖F‖ is √174.
    assertThat(answer.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("the one of least norm"),
            second -> assertThat(second).contains("its residual is 5.3e-01 times the norm of F"));

    DMatrixRMaj F = matrix("101 0 1; 0 0 10");
    F.set(1, 0, Double.NaN);
    F.set(0, 1, Double.NaN);
    F.set(1, 1, Double.NaN);
    Answer holed = solve(Problem.of(matrix("1 10; 0 1"), null, F), MASKED.withStructure(structure));
    assertThat(distance(holed.X(), matrix("1 0 -99; 10 0 10"))).isLessThan(1e-11);
    assertThat(holed.warnings()).hasSize(1);
  }

  @Test
  void theNotesSayWhatTheRootGathers() {
    Random random = new Random(4);
    DMatrixRMaj square = gaussian(6, 6, random);
    Problem lyapunov = Problem.of(square, null, square).plus(null, transposed(square));
    assertThat(notes(lyapunov, QR))
        .anyMatch(note -> note.contains("every term's A and every term's B and F"));
    Problem regression = Problem.of(gaussian(60, 3, random), null, gaussian(60, 1, random));
    assertThat(notes(regression, QR.withRidge(1))).isEmpty();
    assertThat(notes(regression, MASKED)).anyMatch(note -> note.contains("whole of A and F"));
  }

  private static List<String> notes(Problem whole, Settings settings) {
    List<String> notes = new ArrayList<>();
    Method asking =
        new Method() {
          @Override
          public String name() {
            return "asking";
          }

          @Override
          public Set<Feature> takes() {
            return new QrMethod().takes();
          }

          @Override
          public Step<Answer> solve(Agent agent) {
            notes.addAll(new QrMethod().notes(agent.layout(), Graph.ring(3), settings));
            return new QrMethod().solve(agent);
          }
        };
    Network.of(whole, Graph.ring(3), settings).with(asking).run();
    return notes;
  }

  @Test
  void aLinearProblemTooLargeForTheKroneckerFormIsIterated() {
    Random random = new Random(6);
    DMatrixRMaj A =
        CommonOps_DDRM.add(30, CommonOps_DDRM.identity(46), gaussian(46, 46, random), null);
    DMatrixRMaj C = gaussian(46, 46, random);
    DMatrixRMaj X = gaussian(46, 46, random);
    DMatrixRMaj F = CommonOps_DDRM.add(product(A, X, A), product(C, X, C), null);
    assertThat(relativeError(solve(Problem.of(A, A, F).plus(C, C), QR).X(), X)).isLessThan(1e-9);
  }

  @Test
  void whatIsTooLargeForTheRootIsRefused() {
    DMatrixSparseCSC large = CommonOps_DSCC.identity(20_000);
    Problem whole = Problem.of(large, null, new DMatrixRMaj(20_000, 1));
    assertThatThrownBy(() -> solve(whole, QR.withRidge(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too much of this problem to one agent");
  }

  @Test
  void diabetesMatchesItsReferences() {
    Problem whole = Problem.of(problem("diabetes", "A"), null, problem("diabetes", "F"));
    Settings intercept = QR.with(StandardOptions.INTERCEPT, true);
    Map.of(
            "X-ridge",
            intercept.withRidge(1000),
            "X-l1",
            intercept.withL1(5000),
            "X-nonnegative",
            intercept.withLower(0))
        .forEach(
            (name, settings) -> {
              DMatrixRMaj expected = problem("diabetes", name);
              DMatrixRMaj X = solve(whole, settings).X();
              for (int i = 0; i < X.numRows; i++) {
                assertThat(Math.abs(X.get(i) - expected.get(i)))
                    .as(name)
                    .isLessThanOrEqualTo(1e-8 * Math.abs(expected.get(i)));
              }
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"aircraft", "distillation", "ammonia", "jet-engine", "building"})
  void stiffGramiansAreRight(String plant) {
    DMatrixRMaj A = problem("plants/" + plant, "A");
    Problem whole = Problem.of(A, null, problem("plants/" + plant, "F")).plus(null, transposed(A));
    Answer answer = solve(whole, QR.withStructure(Structure.RCR));
    assertThat(relativeError(answer.X(), problem("plants/" + plant, "X"))).isLessThan(1e-8);
    assertThat(answer.warnings()).isEmpty();
  }

  @Test
  void theVolcanoWithMissingCellsMatchesTheKroneckerForm() {
    DMatrixRMaj F = problem("volcano", "F").copy();
    Random random = new Random(5);
    Arrays.setAll(F.data, k -> random.nextInt(20) == 0 ? Double.NaN : F.data[k]);
    Problem whole = Problem.of(problem("volcano", "A"), problem("volcano", "B"), F);
    RandomEquation given = new RandomEquation(5, whole, 87, 16, 12, 61, Graph.ring(3));
    DMatrixRMaj x = new DMatrixRMaj(16 * 12, 1);
    CommonOps_DDRM.solve(given.kronecker(), given.rightSide(), x);
    assertThat(relativeError(Dense.column(solve(whole, MASKED).X().data), x)).isLessThan(1e-11);
  }
}
