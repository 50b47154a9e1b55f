package axb.algorithms.internal.kernel;

import static axb.algorithms.testing.Products.window;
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
      Dense source = window(rows, columns, random);
      Dense target = window(rows, columns, random);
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
}
