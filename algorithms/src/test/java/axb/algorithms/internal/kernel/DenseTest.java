package axb.algorithms.internal.kernel;

import static axb.algorithms.testing.Matrices.gaussian;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class DenseTest {
  private final Random random = new Random(1);

  @Test
  void aWindowIsAddedToAnotherWhereverBothLie() {
    for (int trial = 0; trial < 2000; trial++) {
      int rows = random.nextInt(4);
      int columns = random.nextInt(4);
      Dense source = window(rows, columns);
      Dense target = window(rows, columns);
      DMatrixRMaj expected = target.storage().copy();
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          int at = target.offset() + i * target.rowStride() + j * target.columnStride();
          expected.data[at] += -0.3 * source.get(i, j);
        }
      }

      source.addTo(-0.3, target);

      assertThat(target.storage().data).as("trial %s", trial).isEqualTo(expected.data);
    }
  }

  private Dense window(int rows, int columns) {
    if (random.nextInt(3) == 0) {
      return window(columns, rows).t();
    }
    int top = random.nextInt(2);
    int left = random.nextInt(2);
    return Dense.of(gaussian(rows + top, columns + left + random.nextInt(2), random))
        .rows(top, rows)
        .columns(left, columns);
  }
}
