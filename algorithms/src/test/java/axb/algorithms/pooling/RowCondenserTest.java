package axb.algorithms.pooling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowCondenserTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 40, 30_000})
  void keepsTheWeightedProductsWhileColumnsAppear(int rows) {
    Random random = new Random(rows);
    RowCondenser condenser = new RowCondenser(2);
    DMatrixRMaj products = new DMatrixRMaj(9, 9);
    for (int i = 0; i < rows; i++) {
      condenser.widen(2 + 7 * i / rows);
      double[] row = new double[9];
      for (int j = 0; j < condenser.columns(); j++) {
        row[j] = j == 0 ? 1 : j == 1 ? 5 + random.nextDouble() : random.nextGaussian();
      }
      double weight = 0.1 + random.nextDouble();
      condenser.add(row, weight);
      DMatrixRMaj x = DMatrixRMaj.wrap(1, 9, row);
      CommonOps_DDRM.multAddTransA(weight, x, x, products);
    }
    condenser.widen(9);

    DMatrixRMaj R = condenser.factor();

    assertEquals(rows, condenser.rows());
    assertEquals(Math.min(rows, 9), R.numRows);
    assertTrue(MatrixFeatures_DDRM.isUpperTriangle(R, 0, 0));
    assertArrayEquals(products.data, CommonOps_DDRM.multTransA(R, R, null).data, 1e-12 * rows);
  }

  @Test
  void aTimestampCostsNoDigitsOfTheSlope() {
    RowCondenser condenser = new RowCondenser(3);
    for (int i = 0; i < 50_000; i++) {
      condenser.add(new double[] {1, 1.7e15 + i % 100, 3 * (i % 100)});
    }
    DMatrixRMaj R = condenser.factor();
    assertEquals(3, R.get(1, 2) / R.get(1, 1), 1e-12);
  }

  @Test
  void roundingDoesNotPileUpOverRowsThatRepeat() {
    RowCondenser condenser = new RowCondenser(3);
    for (int i = 0; i < 151_200; i++) {
      condenser.add(new double[] {1, i % 3, 1 + 3 * (i % 3)});
    }
    DMatrixRMaj R = condenser.factor();
    // The bound is that of a sum over one panel.
    assertEquals(3, R.get(1, 2) / R.get(1, 1), 3 * 256 * Math.ulp(1.0));
  }

  @Test
  void aFirstRowOfLittleWeightIsNoOffset() {
    RowCondenser condenser = new RowCondenser(2);
    condenser.add(new double[] {1, 1e15}, 1e-60);
    condenser.add(new double[] {1, 0.1});
    condenser.add(new double[] {1, 0.2});
    DMatrixRMaj R = condenser.factor();
    assertEquals(0.15, R.get(0, 1) / R.get(0, 0), 1e-15);
  }

  @Test
  void keepsShortRowsBesideAVeryLongOne() {
    RowCondenser condenser = new RowCondenser(3);
    condenser.add(new double[] {2, 1, 1});
    condenser.add(new double[] {0, 1e20, 1e20});
    condenser.add(new double[] {1, 0, 1});
    DMatrixRMaj R = condenser.factor();
    assertEquals(2e20, Math.abs(CommonOps_DDRM.det(R)), 1e6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesAWeightThatIsNotPositive(double weight) {
    RowCondenser condenser = new RowCondenser(1);
    assertThrows(IllegalArgumentException.class, () -> condenser.add(new double[] {1}, weight));
  }
}
