package axb.algorithms.testing;

import static axb.algorithms.testing.Matrices.distance;
import static axb.algorithms.testing.Matrices.gaussian;
import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;

/** Holds kernels to the definition of the product, on windows of every kind. */
public final class Products {
  private Products() {}

  public static void assertRight(Kernels kernels) {
    Random random = new Random(1);
    for (int trial = 0; trial < 600; trial++) {
      int largest = trial % 2 == 0 ? 7 : 40;
      int rows = random.nextInt(largest);
      int inner = random.nextInt(largest);
      int columns = random.nextInt(largest);
      if (trial % 10 == 9) {
        // A long matrix times a vector has a loop of its own.
        rows += 120;
        columns = 1;
      }
      Dense A = window(rows, inner, random);
      Dense B = window(inner, columns, random);
      Dense C = window(rows, columns, random);
      boolean add = random.nextBoolean();
      DMatrixRMaj expected = C.storage().copy();
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          double entry = add ? C.get(i, j) : 0;
          for (int k = 0; k < inner; k++) {
            entry += -0.5 * A.get(i, k) * B.get(k, j);
          }
          expected.set(C.offset() + i * C.rowStride() + j * C.columnStride(), entry);
        }
      }
      kernels.multiply(-0.5, A, B, add, C);
      assertThat(distance(C.storage(), expected)).as("trial %s", trial).isLessThan(1e-12);
    }
  }

  /** Returns a Gaussian window, perhaps transposed, and perhaps with entries around it. */
  public static Dense window(int rows, int columns, Random random) {
    if (random.nextInt(3) == 0) {
      return window(columns, rows, random).t();
    }
    int top = random.nextInt(5) / 3;
    int left = random.nextInt(5) / 3;
    int right = random.nextInt(5) / 3;
    return Dense.of(gaussian(rows + top, left + columns + right, random))
        .rows(top, rows)
        .columns(left, columns);
  }
}
