package axb.algorithms.internal.kernel;

import static axb.algorithms.testing.Matrices.distance;
import static axb.algorithms.testing.Matrices.gaussian;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

class SparseTest {
  private final Random random = new Random(1);

  @Test
  void scalesAndMultipliesAsADenseBlockDoesAndSparesItsSource() {
    for (int trial = 0; trial < 400; trial++) {
      DMatrixRMaj entries = gaussian(random.nextInt(30), random.nextInt(15), random);
      DMatrixSparseCSC stored =
          DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null, 2 * random.nextDouble());
      Block source = random.nextBoolean() ? Block.of(stored) : Block.of(stored).t();
      Dense dense = source.dense();
      double[] divisors = random.doubles(source.columns() + 2, 1, 9).toArray();
      Block sparse = source.dividedByColumn(divisors, 2);
      assertThat(sparse).isInstanceOf(Sparse.class);
      assertThat(source.copy().data).isEqualTo(dense.copy().data);

      // Wide products have a loop of their own.
      int sides = (trial % 2 == 0 ? 31 : 1) + random.nextInt(3);
      Dense W = window(sparse.columns(), sides);
      Dense target = window(sparse.rows(), sides);
      Dense expected = Dense.of(target.copy());
      dense.dividedByColumn(divisors, 2).multiplyAdd(Kernels.PLAIN, -2, W, expected);
      sparse.multiplyAdd(Kernels.PLAIN, -2, W, target);
      assertThat(distance(target.copy(), expected.copy())).as("trial %s", trial).isLessThan(1e-13);
    }
  }

  @Test
  void bothProductsInOnePassHaveTheBitsOfTwoPasses() {
    for (int rows : new int[] {0, 1, 63, 64, 65, 200}) {
      DMatrixSparseCSC stored =
          DConvertMatrixStruct.convert(gaussian(7, rows, random), (DMatrixSparseCSC) null, 1);
      Sparse N = new Sparse(stored, true);
      DMatrixRMaj t = gaussian(7, 1, random);
      DMatrixRMaj s = gaussian(rows, 1, random);
      Dense expected = Dense.of(s.copy());
      N.multiplyAdd(Kernels.PLAIN, 1, Dense.of(t), expected);

      assertThat(N.bothProducts(t.data, s.data))
          .isEqualTo(N.t().times(Kernels.PLAIN, expected).data);
      assertThat(s.data).isEqualTo(expected.storage().data);
    }
  }

  private Dense window(int rows, int columns) {
    int top = random.nextInt(2);
    int height = top + rows + random.nextInt(2);
    Dense whole =
        random.nextBoolean()
            ? Dense.of(gaussian(height, columns, random))
            : Dense.of(gaussian(columns, height, random)).t();
    return whole.rows(top, rows);
  }
}
