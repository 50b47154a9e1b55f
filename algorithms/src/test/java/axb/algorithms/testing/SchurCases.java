package axb.algorithms.testing;

import static axb.algorithms.testing.Matrices.gaussian;
import static axb.algorithms.testing.Matrices.matrix;
import static axb.algorithms.testing.Matrices.problem;
import static axb.algorithms.testing.Matrices.product;
import static axb.algorithms.testing.Matrices.relativeError;
import static axb.algorithms.testing.Matrices.transposed;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.ejml.dense.row.CommonOps_DDRM.kron;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.method.schur.Schur;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SpecializedOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tests of the Schur solver, which run once on the Java LAPACK and once on the native one. */
public abstract class SchurCases {
  private final Random random = new Random(5);

  protected abstract Kernels kernels();

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 6", "7, 1", "2, 2", "5, 9", "20, 13"})
  public void matchesTheKroneckerForm(int m, int n) {
    assertMatchesKronecker(gaussian(m, m, random), gaussian(n, n, random));
    DMatrixRMaj A = gaussian(m, m, random);
    assertMatchesKronecker(A, transposed(A));
  }

  /** Nearly every block of a Gaussian matrix's form is 2 × 2, so some halves must move. */
  @ParameterizedTest
  @CsvSource({"33, 33", "70, 3", "2, 67", "66, 45"})
  public void solvesByHalves(int m, int n) {
    DMatrixRMaj A = gaussian(m, m, random);
    DMatrixRMaj B = gaussian(n, n, random);
    DMatrixRMaj X = gaussian(m, n, random);
    DMatrixRMaj F = CommonOps_DDRM.add(product(A, X), product(X, B), null);
    assertEquals(0, relativeError(sylvester(A, B, F).orElseThrow(), X), 1e-11);
    assertTrue(sylvester(A, times(-1, A), gaussian(m, m, random)).isEmpty());
  }

  @Test
  public void takesSingularMatricesInARegularEquation() {
    DMatrixRMaj A = product(gaussian(6, 2, random), gaussian(2, 6, random));
    assertMatchesKronecker(A, gaussian(4, 4, random));
    assertMatchesKronecker(new DMatrixRMaj(3, 3), gaussian(4, 4, random));
    DMatrixRMaj shift = matrix("0 1 0; 0 0 1; 0 0 0");
    DMatrixRMaj X = stein(shift, transposed(shift), identity(3)).orElseThrow();
    assertEquals(0, relativeError(X, matrix("3 0 0; 0 2 0; 0 0 1")), 1e-15);
  }

  @Test
  public void solvesWhereBalancingWouldRuinANearlyTriangularMatrix() {
    DMatrixRMaj A = new DMatrixRMaj(8, 8);
    for (int i = 0; i < 8; i++) {
      A.set(i, i, -2 - i);
      A.set(i, (i + 1) % 8, i < 7 ? 1 : 1e-120);
    }
    assertMatchesKronecker(A, transposed(A));
    assertMatchesKronecker(A, gaussian(5, 5, random));
  }

  @Test
  public void solvesInStatesOfUnlikeUnits() {
    StiffLyapunov plant = StiffLyapunov.of(6);
    DMatrixRMaj D = CommonOps_DDRM.diag(1e-9, 1e-4, 1, 1e3, 1e6, 1e9);
    DMatrixRMaj inverse = CommonOps_DDRM.diag(1e9, 1e4, 1, 1e-3, 1e-6, 1e-9);
    DMatrixRMaj A = product(D, plant.A(), inverse);
    DMatrixRMaj X = sylvester(A, transposed(A), product(D, plant.F(), D)).orElseThrow();
    assertEquals(0, relativeError(product(inverse, X, inverse), plant.X()), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  public void solvesAtExtremeScales(double scale) {
    DMatrixRMaj A = gaussian(5, 5, random);
    DMatrixRMaj B = gaussian(4, 4, random);
    DMatrixRMaj F = gaussian(5, 4, random);
    DMatrixRMaj X = sylvester(times(scale, A), times(scale, B), times(scale, F)).orElseThrow();
    assertEquals(0, relativeError(X, sylvester(A, B, F).orElseThrow()), 1e-12);
    X = stein(times(scale, A), times(1 / scale, B), F).orElseThrow();
    assertEquals(0, relativeError(X, stein(A, B, F).orElseThrow()), 1e-12);
  }

  @Test
  public void givesAnExactlySymmetricXForASymmetricF() {
    StiffLyapunov plant = StiffLyapunov.of(12);
    DMatrixRMaj A = gaussian(12, 12, random);
    for (DMatrixRMaj X :
        List.of(
            sylvester(A, transposed(A), plant.F()).orElseThrow(),
            stein(A, transposed(A), plant.F()).orElseThrow())) {
      assertArrayEquals(X.data, transposed(X).data);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 0 0; 0 2 0; 0 0 3", "1 1 0; 0 1 1; 0 0 1", "0 1 0; -1 0 0; 0 0 3"})
  public void findsASingularEquationInAnyBasis(String eigenvalues) {
    for (int trial = 0; trial < 100; trial++) {
      DMatrixRMaj A = reflected(matrix(eigenvalues));
      DMatrixRMaj B = reflected(matrix("1 0 0; 0 0 1; 0 -1 0"));
      DMatrixRMaj F = gaussian(3, 3, random);
      assertTrue(sylvester(A, times(-1, B), F).isEmpty());
      assertTrue(stein(A, B, F).isEmpty());
    }
  }

  @Test
  public void findsASingularEquationEvenWhereItHasSolutions() {
    DMatrixRMaj zero = new DMatrixRMaj(2, 2);
    assertTrue(sylvester(zero, zero, zero).isEmpty());
    assertTrue(stein(identity(2), identity(2), zero).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"aircraft", "ammonia", "building", "distillation", "jet-engine"})
  public void findsAPlantsGramian(String plant) {
    DMatrixRMaj A = problem("plants/" + plant, "A");
    DMatrixRMaj X = sylvester(A, transposed(A), problem("plants/" + plant, "F")).orElseThrow();
    assertEquals(0, relativeError(X, problem("plants/" + plant, "X")), 1e-8);
  }

  @Test
  public void solvesAStiffEquationOfOrder300() {
    StiffLyapunov plant = StiffLyapunov.of(300);
    DMatrixRMaj X = sylvester(plant.A(), transposed(plant.A()), plant.F()).orElseThrow();
    assertEquals(0, relativeError(X, plant.X()), 1e-10);
  }

  @Test
  public void givesTheSameBitsInSeveralThreadsAtOnce() {
    StiffLyapunov plant = StiffLyapunov.of(30);
    List<DMatrixRMaj> answers =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(k -> sylvester(plant.A(), plant.A(), plant.F()).orElseThrow())
            .toList();
    answers.forEach(X -> assertArrayEquals(answers.get(0).data, X.data));
  }

  /** By rows, vec(AXB) is (A ⊗ Bᵀ)·vec X. */
  private void assertMatchesKronecker(DMatrixRMaj A, DMatrixRMaj B) {
    DMatrixRMaj F = gaussian(A.numRows, B.numRows, random);
    DMatrixRMaj left = kron(A, identity(B.numRows), null);
    DMatrixRMaj right = kron(identity(A.numRows), transposed(B), null);
    assertSolves(CommonOps_DDRM.add(left, right, null), F, sylvester(A, B, F).orElseThrow());
    DMatrixRMaj K =
        CommonOps_DDRM.subtract(identity(left.numRows), kron(A, transposed(B), null), null);
    assertSolves(K, F, stein(A, B, F).orElseThrow());
  }

  private static void assertSolves(DMatrixRMaj K, DMatrixRMaj F, DMatrixRMaj X) {
    DMatrixRMaj expected = new DMatrixRMaj(K.numRows, 1);
    assertTrue(CommonOps_DDRM.solve(K, Dense.column(F.data), expected));
    assertEquals(0, relativeError(Dense.column(X.data), expected), 1e-11);
  }

  private DMatrixRMaj reflected(DMatrixRMaj M) {
    DMatrixRMaj Q = SpecializedOps_DDRM.createReflector(gaussian(M.numRows, 1, random));
    return product(Q, M, transposed(Q));
  }

  private static DMatrixRMaj times(double factor, DMatrixRMaj M) {
    DMatrixRMaj result = M.copy();
    CommonOps_DDRM.scale(factor, result);
    return result;
  }

  private Optional<DMatrixRMaj> sylvester(DMatrixRMaj A, DMatrixRMaj B, DMatrixRMaj F) {
    return Schur.sylvester(kernels(), Dense.of(A), Dense.of(B), Dense.of(F)).map(Dense::copy);
  }

  private Optional<DMatrixRMaj> stein(DMatrixRMaj A, DMatrixRMaj B, DMatrixRMaj F) {
    return Schur.stein(kernels(), Dense.of(A), Dense.of(B), Dense.of(F)).map(Dense::copy);
  }
}
