package axb.runtime.internal.blas;

import axb.algorithms.internal.kernel.NativeLibrary;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * The OpenBLAS that Maven brings, unpacked by JavaCPP and handed to netlib. The system property
 * {@code axb.native=false} keeps it out. The library and its number of threads belong to the whole
 * JVM, so a host program that uses it too is left with one thread.
 */
public final class OpenBlas implements NativeLibrary {
  /** netlib warns of each implementation that it cannot load. The summary says which one ran. */
  private static final Logger NETLIB = Logger.getLogger("dev.ludovic.netlib");

  @Override
  public boolean install() {
    NETLIB.setLevel(Level.OFF);
    return !"false".equals(System.getProperty("axb.native"))
        && install(System.getProperty("os.name", ""), System.getProperty("os.arch", ""));
  }

  /** Loads the library for a system and a processor, or leaves a note that says why it cannot. */
  static boolean install(String system, String processor) {
    Optional<Platform> platform = Platform.of(system, processor);
    if (platform.isEmpty()) {
      FallbackNote.leave(
          "axb has none for %s on %s".formatted(system, processor),
          "The Java option -Daxb.native=false chooses the Java kernels without this note.");
      return false;
    }
    return load(platform.get());
  }

  private static boolean load(Platform platform) {
    try {
      File folder = new File(Loader.load(openblas_nolapack.class)).getParentFile();
      // The actors are the parallelism. OpenBLAS's own threads would only fight them for the cores.
      openblas_nolapack.blas_set_num_threads(1);
      for (String api : List.of("blas", "lapack")) {
        System.setProperty(
            "dev.ludovic.netlib." + api + ".nativeLibPath", platform.library(folder));
      }
      return true;
    } catch (LinkageError | RuntimeException failure) {
      FallbackNote.leave(
          firstCause(failure),
          "If its folder is the cause, give the Java option -Dorg.bytedeco.javacpp.cachedir a"
              + " folder where programs may be written and run.");
      return false;
    }
  }

  @Override
  public void bindingFailed() {
    FallbackNote.leave(
        "netlib could not bind to it",
        "Give the Java option -Djava.io.tmpdir a folder where programs may be written and run."
            + " On Linux, netlib also needs glibc 2.34 or later.");
  }

  private static String firstCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure.toString() : firstCause(cause);
  }

  @Override
  public String name() {
    return "OpenBLAS";
  }
}
