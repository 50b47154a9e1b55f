package axb.app.internal.cli;

import axb.runtime.Result;
import axb.runtime.Solving;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Ctrl-C and SIGTERM. The JVM exits with 130 or 143 by itself; before that, work in progress is
 * told to stop and is given a moment to do so.
 */
public final class Interrupts {
  private static final long GRACE_SECONDS = 5;
  private static final Set<Runnable> STOPS = ConcurrentHashMap.newKeySet();
  private static final CountDownLatch FINISHED = new CountDownLatch(1);
  private static volatile boolean interrupted;

  private Interrupts() {}

  /** Ends the time in which a signal runs some action. */
  public interface Guard extends AutoCloseable {
    @Override
    void close();
  }

  public static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(Interrupts::onSignal, "axb-interrupt"));
  }

  /** Ends the JVM, which also ends any actor system that a failure has left running. */
  public static void exit(int code) {
    FINISHED.countDown();
    if (!interrupted) {
      System.exit(code);
    }
  }

  /**
   * Until the guard is closed, a signal runs {@code stop} and then waits for the command to end.
   */
  public static Guard guard(Runnable stop) {
    STOPS.add(stop);
    if (interrupted) {
      stop.run();
    }
    return () -> STOPS.remove(stop);
  }

  /** Waits for a run, which a signal cancels. */
  public static Result await(Solving solving) {
    Guard guard = guard(solving::cancel);
    try {
      return solving.await();
    } finally {
      guard.close();
    }
  }

  private static void onSignal() {
    interrupted = true;
    boolean busy = !STOPS.isEmpty();
    STOPS.forEach(Runnable::run);
    try {
      if (busy && !FINISHED.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("axb: interrupted");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
