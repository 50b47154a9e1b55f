package axb.algorithms.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import axb.algorithms.testing.Products;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  @Test
  void plainLoopsMultiply() {
    Products.assertRight(Kernels.PLAIN);
  }

  @Test
  void withNoNativeLibraryThePureJavaBlasMultiplies() {
    assertThat(Kernels.fast().isNative()).isFalse();
    Products.assertRight(Kernels.fast());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-160, 1, 1e160, 1e300})
  void normsNeitherOverflowNorUnderflow(double unit) {
    assertThat(Norms.of(new double[] {0, 3 * unit, 0, 0, -4 * unit}))
        .isCloseTo(5 * unit, withinPercentage(1e-13));
    assertThat(Norms.rescaled(3, unit, unit, 2 * unit, unit))
        .isCloseTo(1.5, withinPercentage(1e-13));
  }
}
