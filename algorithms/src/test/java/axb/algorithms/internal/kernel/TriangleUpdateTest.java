package axb.algorithms.internal.kernel;

import static axb.algorithms.testing.Matrices.gaussian;
import static axb.algorithms.testing.Matrices.relativeError;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TriangleUpdateTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 9, 17, 30})
  void keepsTheCrossProductsOfPanelsOfAnyHeight(int n) {
    for (Kernels kernels : List.of(Kernels.PLAIN, Kernels.fast())) {
      Random random = new Random(n);
      TriangleUpdate update = new TriangleUpdate(kernels);
      DMatrixRMaj R = new DMatrixRMaj(n, n);
      DMatrixRMaj products = new DMatrixRMaj(n, n);
      for (int height : new int[] {3, 100, 1, 40}) {
        Dense window = Dense.of(gaussian(height, n + 2, random)).columns(1, n);
        if (n > 1) {
          window.columns(n / 2, 1).clear();
        }
        CommonOps_DDRM.multAddTransA(window.copy(), window.copy(), products);

        update.fold(R, window);

        assertThat(MatrixFeatures_DDRM.isUpperTriangle(R, 0, 0)).isTrue();
        assertThat(relativeError(CommonOps_DDRM.multTransA(R, R, null), products))
            .isLessThan(1e-14);
      }
    }
  }

  @Test
  void leavesGradedRowsAndPivotedFactorsToQr() {
    DMatrixRMaj R = CommonOps_DDRM.identity(3);
    DMatrixRMaj rows = gaussian(10, 3, new Random(1));
    assertThat(TriangleUpdate.suits(R, Dense.of(rows))).isTrue();
    assertThat(TriangleUpdate.suits(gaussian(3, 3, new Random(2)), Dense.of(rows))).isFalse();
    rows.set(4, 1, 1e9);
    assertThat(TriangleUpdate.suits(R, Dense.of(rows))).isFalse();
  }
}
