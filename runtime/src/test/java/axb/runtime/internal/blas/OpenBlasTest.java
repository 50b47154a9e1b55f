package axb.runtime.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.testing.Products;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(
    value = OS.LINUX,
    architectures = {"amd64", "aarch64"})
class OpenBlasTest {
  @Test
  void loadsWithOneThreadAndMultipliesAsPlainLoopsDo() {
    assertThat(Kernels.fast().name()).isEqualTo("OpenBLAS");
    assertThat(openblas_nolapack.blas_get_num_threads()).isEqualTo(1);
    Products.assertRight(Kernels.fast());
  }
}
