package axb.app.internal.pipe;

import axb.app.internal.Commands;
import axb.app.internal.cli.Command;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.command.Solve;
import axb.app.internal.fit.Fit;
import axb.app.internal.fit.ShowModel;
import axb.runtime.Solver;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Reads Python's frames, and runs each call on a thread of its own. A frame is a letter for its
 * kind, the call's number, a length, and so many bytes. B begins a call, F names an upload, D adds
 * data to that, R runs the {@link CallRequest} that it holds, and C cancels the call.
 */
final class PipeServer {
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final long SMALL_HEAP = 256 << 20;

  private final Replies replies;
  private final Map<String, Command> commands = new HashMap<>();
  private final Map<Integer, PipeCall> calls = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile long lastEnd;
  private long lastEndShrunk;

  PipeServer(Replies replies) {
    this.replies = replies;
    Commands.CLI.commands().forEach(this::add);
    // Starting an actor system takes longer than a small run, so these runs share one.
    Solver shared = new Solver();
    add(new Solve(shared));
    add(new Fit(shared));
    add(new ShowModel());
    add(new Declarations(commands));
  }

  private void add(Command command) {
    commands.put(command.usage().name(), command);
  }

  /** Returns at the end of the requests. */
  void serve(InputStream requests) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(requests));
    byte[] body = new byte[1 << 18];
    for (int kind = in.read(); kind >= 0; kind = in.read()) {
      int id = in.readInt();
      int length = in.readInt();
      body = length > body.length ? new byte[length] : body;
      in.readFully(body, 0, length);
      if (kind == 'B') {
        calls.put(id, new PipeCall(id, replies));
      } else {
        handle(kind, id, body, length);
      }
    }
  }

  private void handle(int kind, int id, byte[] body, int length) throws IOException {
    PipeCall call = calls.get(id);
    if (call == null) {
      // The call ended while this frame was on its way, or was cancelled before its first frame.
      if (kind == 'C') {
        replies.send(id, "end", String.valueOf(ExitCode.INTERRUPTED));
      }
      return;
    }
    try {
      switch (kind) {
        case 'F' -> call.beginFile(body, length);
        case 'D' -> call.append(body, length);
        case 'R' -> {
          CallRequest request = CallRequest.parse(body, length);
          call.accept();
          threads.execute(() -> run(id, call, request));
        }
        case 'C' -> {
          if (call.cancel()) {
            forget(id);
          }
        }
        default -> throw new IOException("a request of the unknown kind " + kind);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError thrown) {
      forget(id);
      call.fail(thrown);
    }
  }

  private void run(int id, PipeCall call, CallRequest request) {
    try {
      call.run(request, commands);
    } catch (Error unreported) {
      abort(unreported);
    } finally {
      forget(id);
    }
  }

  /** Python would wait for ever for a call that cannot reply, whereas it notices the JVM's end. */
  static void abort(Throwable cause) {
    try {
      System.err.println(cause);
    } finally {
      boolean full = cause instanceof OutOfMemoryError;
      Runtime.getRuntime().halt(full ? ExitCode.OUT_OF_RESOURCES : ExitCode.DEFECT);
    }
  }

  private void forget(int id) {
    lastEnd = System.nanoTime();
    calls.remove(id);
  }

  /** Gives a large call's heap back to the system, which an idle JVM never does by itself. */
  void shrinkIfIdle() {
    long end = lastEnd;
    boolean idle = calls.isEmpty() && System.nanoTime() - end > IDLE_NANOS;
    if (idle && end != lastEndShrunk && Runtime.getRuntime().totalMemory() > SMALL_HEAP) {
      lastEndShrunk = end;
      System.gc();
    }
  }

  /** Cancels every call, and gives those that are writing a file some time to finish it. */
  void stop(long millis) {
    threads.shutdown();
    calls.values().forEach(PipeCall::cancel);
    try {
      threads.awaitTermination(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
