package axb.app.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A real process that runs axb's command line. What it prints goes to two files. */
record Jvm(Process process, Path out, Path err) {
  private static final Duration HANG = Duration.ofMinutes(4);

  String said() {
    return read(err);
  }

  Jvm awaitSaying(String text) {
    await("'" + text + "'", () -> said().contains(text));
    return this;
  }

  /** Waits for something that this process should bring about. */
  void await(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    for (boolean hope = true; !condition.getAsBoolean(); LockSupport.parkNanos(1_000_000)) {
      if (!hope) {
        throw new AssertionError("waited in vain for " + what + "; the process said:\n" + said());
      }
      hope = process.isAlive() && System.nanoTime() - start < HANG.toNanos();
    }
  }

  Shell.Run end() {
    await("the end", () -> !process.isAlive());
    return new Shell.Run(process.exitValue(), read(out), said());
  }

  /** Waits for this exit code and a message with no stack trace, and returns all that was said. */
  String failsWith(int code) {
    Shell.Run run = end();
    assertThat(run.code()).as(run.err()).isEqualTo(code);
    assertThat(run.err()).containsOnlyOnce("axb: ").doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
    return run.err();
  }

  void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  void signal(String name) {
    assertThat(succeeds(List.of("sh", "-c", "kill -" + name + " " + process.pid()))).isTrue();
  }

  static boolean succeeds(List<String> command) {
    try {
      return new ProcessBuilder(command).start().onExit().join().exitValue() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
