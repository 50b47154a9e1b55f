package axb.algorithms.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntrywiseTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 511, 512, 513, 1024, 1500})
  void combinesARangeInPlaceAndLeavesTheRest(int length) {
    double[] x = random.doubles(length + 5).toArray();
    double[] y = random.doubles(length + 5).toArray();
    double[] expected = x.clone();
    for (int k = 3; k < 3 + length; k++) {
      expected[k] = 2 * x[k] - 0.3 * y[k];
    }

    Entrywise.combine(2, x, -0.3, y, x, 3, 3 + length);

    assertThat(x).isEqualTo(expected);
  }
}
