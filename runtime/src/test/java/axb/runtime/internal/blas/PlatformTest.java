package axb.runtime.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import org.junit.jupiter.api.Test;

class PlatformTest {
  @Test
  void knowsTheSystemsThatHaveBothLibraries() {
    assertThat(Platform.of("Linux", "amd64")).contains(Platform.LINUX);
    assertThat(Platform.of("Linux", "aarch64")).contains(Platform.LINUX);
    assertThat(Platform.of("Mac OS X", "x86_64")).contains(Platform.MACOS);
    assertThat(Platform.of("Mac OS X", "aarch64")).contains(Platform.MACOS);
    assertThat(Platform.of("Windows 11", "amd64")).contains(Platform.WINDOWS);
    assertThat(Platform.of("Windows Server 2022", "amd64")).contains(Platform.WINDOWS);
  }

  @Test
  void knowsNoOthers() {
    assertThat(Platform.of("Windows 11", "aarch64")).isEmpty();
    assertThat(Platform.of("Linux", "riscv64")).isEmpty();
    assertThat(Platform.of("FreeBSD", "amd64")).isEmpty();
  }

  @Test
  void namesTheLibraryWithoutItsFolderOnWindowsAlone() {
    File folder = new File("Zoë");
    assertThat(Platform.WINDOWS.library(folder)).isEqualTo("libopenblas_nolapack.dll");
    assertThat(Platform.MACOS.library(folder))
        .isEqualTo("Zoë" + File.separator + "libopenblas_nolapack.0.dylib");
  }
}
