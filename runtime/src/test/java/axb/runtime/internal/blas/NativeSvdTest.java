package axb.runtime.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.kernel.Svd;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeSvdTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "9, 7", "500, 12", "8, 8", "5, 40"})
  void theFactorsOfAnyShapeMultiplyToTheMatrix(int m, int n) {
    DMatrixRMaj M = RandomMatrices_DDRM.rectangle(m, n, new Random(1));
    Svd svd = Svd.of(Kernels.fast(), Dense.of(M));
    DMatrixRMaj scaled = svd.U().copy();
    CommonOps_DDRM.multCols(scaled, svd.values());
    DMatrixRMaj product = CommonOps_DDRM.multTransB(scaled, svd.V().copy(), null);
    assertThat(MatrixFeatures_DDRM.isEquals(product, M, 1e-12)).isTrue();
  }
}
