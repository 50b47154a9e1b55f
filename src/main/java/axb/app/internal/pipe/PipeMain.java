package axb.app.internal.pipe;

import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.StartUp;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The entry point of the JVM that the Python package starts, and that ends with it. */
public final class PipeMain {
  private static final long WATCH_MILLIS = 500;
  private static final long EXIT_MILLIS = 2000;

  private PipeMain() {}

  /**
   * Answers the requests on standard input.
   *
   * @param arguments Python's process id, and the pipe for the replies if not standard output
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Replies replies =
        new Replies(
            arguments.length > 1
                ? new FileOutputStream(arguments[1])
                : new FileOutputStream(FileDescriptor.out));
    // A plug-in that prints or reads must not meet the protocol.
    System.setOut(System.err);
    System.setIn(InputStream.nullInputStream());
    StartUp.begin();

    PipeServer server = new PipeServer(replies);
    replies.send(Replies.NO_CALL, "ready", "");
    CountDownLatch ended = new CountDownLatch(1);
    Thread exit = new Thread(() -> exit(server), "axb-exit");
    new Thread(() -> serve(server, ended), "axb-requests").start();
    try {
      watch(Long.parseLong(arguments[0]), server, ended);
      exit.start();
      exit.join(EXIT_MILLIS);
    } finally {
      // Neither a run that does not stop nor a shutdown hook may keep this process alive.
      Runtime.getRuntime().halt(ExitCode.INTERRUPTED);
    }
  }

  private static void serve(PipeServer server, CountDownLatch ended) {
    try {
      server.serve(new FileInputStream(FileDescriptor.in));
    } catch (IOException gone) {
      // Python has ended in the middle of a frame.
    } catch (RuntimeException | Error thrown) {
      PipeServer.abort(thrown);
    } finally {
      ended.countDown();
    }
  }

  /**
   * Returns when the requests end or Python is gone. The pipe alone does not tell, since a child
   * that native code has forked from Python holds it open.
   */
  private static void watch(long python, PipeServer server, CountDownLatch ended)
      throws InterruptedException {
    boolean visible = descendsFrom(python);
    while (!ended.await(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
      try {
        if (visible && !descendsFrom(python)) {
          return;
        }
        server.shrinkIfIdle();
      } catch (OutOfMemoryError full) {
        // The run that has filled the heap reports it, and the next look will have room.
      }
    }
  }

  /** The program called java may be a script or a stub, with this JVM as its child. */
  private static boolean descendsFrom(long ancestor) {
    ProcessHandle process = ProcessHandle.current();
    while (process != null && process.pid() != ancestor) {
      process = process.parent().orElse(null);
    }
    return process != null;
  }

  private static void exit(PipeServer server) {
    server.stop(EXIT_MILLIS / 2);
    System.exit(ExitCode.SUCCESS);
  }
}
