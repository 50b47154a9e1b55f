package axb.runtime.internal.blas;

import static axb.algorithms.testing.Matrices.gaussian;
import static axb.algorithms.testing.Matrices.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.kernel.Qr;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** QR factorisations that are large enough to go by panels, and to skip zeros. */
class BlockReflectionsTest {
  private final Random random = new Random(3);

  @BeforeAll
  static void needsLapack() {
    assumeTrue(Kernels.fast().isNative(), "there is no native LAPACK here");
  }

  @ParameterizedTest
  @CsvSource({"128, 128", "129, 129", "300, 141", "131, 290"})
  void factorsAFullMatrix(int rows, int columns) {
    assertFactors(List.of(Dense.of(gaussian(rows, columns, random))));
  }

  @Test
  void factorsAStackOfTrianglesOfAnyHeights() {
    assertFactors(List.of(triangle(150), triangle(0), triangle(37), triangle(150)));
    assertFactors(List.of(triangle(60), triangle(75)));
  }

  @Test
  void factorsAStackWithAFullBlockAndZeroColumns() {
    List<Dense> stack = List.of(triangle(150), Dense.of(gaussian(150, 70, random)).t());
    stack.forEach(block -> block.columns(30, 40).clear());
    assertFactors(stack);
    assertFactors(List.of(triangle(150), triangle(150).t()));
  }

  private Dense triangle(int rows) {
    Dense R = Dense.of(gaussian(rows, 150, random));
    for (int i = 0; i < rows; i++) {
      R.rows(i, 1).columns(0, i).clear();
    }
    return R;
  }

  private static void assertFactors(List<Dense> stack) {
    DMatrixRMaj M =
        CommonOps_DDRM.concatRowsMulti(stack.stream().map(Dense::copy).toArray(DMatrixRMaj[]::new));
    Qr qr = Qr.of(Kernels.fast(), stack);
    DMatrixRMaj identity = CommonOps_DDRM.identity(qr.size());
    Dense Q = qr.times(Dense.of(identity));
    assertThat(relativeError(Q.t().times(Kernels.fast(), Q), identity)).isLessThan(1e-14);
    assertThat(relativeError(Q.times(Kernels.fast(), Dense.of(qr.R())), M)).isLessThan(1e-14);
    assertThat(relativeError(qr.times(Dense.of(qr.R())).copy(), M)).isLessThan(1e-14);
    assertThat(relativeError(qr.transposeTimes(stack).copy(), qr.R())).isLessThan(1e-14);
  }
}
