package axb.runtime.internal.blas;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The note that a job wanted OpenBLAS and could not have it. Loading is tried once in a JVM, on a
 * thread that knows no listener, so the note waits here for a run to pass it on.
 */
public final class FallbackNote {
  private static final AtomicReference<@Nullable String> WAITING = new AtomicReference<>();

  private FallbackNote() {}

  static void leave(String cause, String remedy) {
    WAITING.set(
        "The fast kernels (OpenBLAS) did not load, so large jobs run on slower Java kernels: %s. %s"
            .formatted(cause, remedy));
  }

  /** Gives the note to the reader, if there is one that nobody has had. */
  public static void passTo(Consumer<String> reader) {
    String note = WAITING.getAndSet(null);
    if (note != null) {
      reader.accept(note);
    }
  }
}
