package axb.runtime.internal.blas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.pooling.RowCondenser;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/**
 * A condenser updates its factors in place only on OpenBLAS, which only this module can install.
 */
class NativeCondenserTest {
  @Test
  void keepsTheProductsWhileColumnsAppearAndFactorsAreTaken() {
    assumeTrue(Kernels.fast().isNative(), "there is no native LAPACK here");
    Random random = new Random(0);
    RowCondenser condenser = new RowCondenser(2, Integer.MAX_VALUE);
    DMatrixRMaj products = new DMatrixRMaj(12, 12);
    int rows = 40_000;
    for (int i = 0; i < rows; i++) {
      condenser.widen(2 + 11 * i / rows);
      double[] row = new double[12];
      for (int j = 0; j < condenser.columns(); j++) {
        row[j] = j == 0 ? 1 : j == 1 ? 5 + random.nextDouble() : random.nextGaussian();
      }
      condenser.add(row, 2);
      DMatrixRMaj x = DMatrixRMaj.wrap(1, 12, row);
      CommonOps_DDRM.multAddTransA(2, x, x, products);
      if (i % 17_000 == 0) {
        assertEquals(Math.min(i + 1, condenser.columns()), condenser.factor().numRows);
      }
    }
    DMatrixRMaj R = condenser.factor();
    assertArrayEquals(products.data, CommonOps_DDRM.multTransA(R, R, null).data, 1e-12 * rows);
  }
}
