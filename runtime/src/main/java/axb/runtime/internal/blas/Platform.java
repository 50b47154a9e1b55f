package axb.runtime.internal.blas;

import java.io.File;
import java.util.Optional;

/** A system for which both an OpenBLAS and netlib's binding of it are published. */
enum Platform {
  LINUX("libopenblas_nolapack.so.0"),
  MACOS("libopenblas_nolapack.0.dylib"),
  WINDOWS("libopenblas_nolapack.dll");

  /**
   * The name by which JavaCPP's binding links to OpenBLAS, so that netlib gets the copy whose
   * threads were set. Despite the name it is the whole library; only the binding lacks LAPACK.
   */
  private final String file;

  Platform(String file) {
    this.file = file;
  }

  /** Returns the platform with these values of {@code os.name} and {@code os.arch}. */
  static Optional<Platform> of(String system, String processor) {
    return switch ((system.startsWith("Windows") ? "Windows" : system) + "/" + processor) {
      case "Linux/amd64", "Linux/aarch64" -> Optional.of(LINUX);
      case "Mac OS X/x86_64", "Mac OS X/aarch64" -> Optional.of(MACOS);
      case "Windows/amd64" -> Optional.of(WINDOWS);
      default -> Optional.empty();
    };
  }

  /**
   * Returns what netlib must open to reach the OpenBLAS that was loaded from a folder. Windows
   * finds a loaded library by its name alone, and netlib's LoadLibraryA would misread a path beyond
   * ASCII.
   */
  String library(File folder) {
    return this == WINDOWS ? file : new File(folder, file).getPath();
  }
}
