package axb.app.internal.cli;

import axb.runtime.Result;
import axb.runtime.Solving;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The request that one call of a command should stop. On the command line it comes from Ctrl-C or
 * SIGTERM, where the JVM exits with 130 or 143 by itself, after the work had a moment to stop.
 */
public final class Interrupts {
  private static final long GRACE_SECONDS = 5;
  private final Set<Runnable> stops = ConcurrentHashMap.newKeySet();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean interrupted;

  /** Ends the time in which a signal runs some action. */
  public interface Guard extends AutoCloseable {
    @Override
    void close();
  }

  /** Lets the signals of this process interrupt the call. */
  public void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onSignal, "axb-interrupt"));
  }

  /** Ends the JVM, which also ends any actor system that a failure has left running. */
  public void exit(int code) {
    finished.countDown();
    if (!interrupted) {
      System.exit(code);
    }
  }

  /**
   * Until the guard is closed, a signal runs {@code stop} and then waits for the command to end.
   */
  public Guard guard(Runnable stop) {
    stops.add(stop);
    if (interrupted) {
      stop.run();
    }
    return () -> stops.remove(stop);
  }

  /** Waits for a run, which a signal cancels. */
  public Result await(Solving solving) {
    Guard guard = guard(solving::cancel);
    try {
      return solving.await();
    } finally {
      guard.close();
    }
  }

  /** Tells the work in progress to stop, and all work that the call starts later. */
  public void interrupt() {
    interrupted = true;
    stops.forEach(Runnable::run);
  }

  private void onSignal() {
    interrupted = true;
    boolean busy = !stops.isEmpty();
    interrupt();
    try {
      if (busy && !finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("axb: interrupted");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
