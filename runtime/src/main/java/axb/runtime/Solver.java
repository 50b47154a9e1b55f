package axb.runtime;

import axb.algorithms.InputException;
import axb.algorithms.Settings;
import axb.algorithms.internal.engine.Methods;
import axb.algorithms.plugin.Method;
import axb.runtime.internal.agent.AttemptSpec;
import axb.runtime.internal.agent.ThrownBy;
import axb.runtime.internal.cluster.NodeRun;
import axb.runtime.internal.local.LocalSystem;
import axb.runtime.internal.system.OwnedActorSystem;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Task}s, one after another or at once, from any thread. A run that fails or is
 * cancelled leaves the others alone.
 *
 * <pre>{@code
 * try (Solver solver = new Solver()) {
 *   Result result = solver.solve(Task.split(Problem.of(A, B, F), Graph.ring(4), settings));
 * }
 * }</pre>
 *
 * <p>Runs share one actor system, which starts with the first of them and keeps the JVM alive until
 * the solver is closed. A run with checkpoints or at a cluster's node has a system of its own.
 */
public final class Solver implements AutoCloseable {
  private final Set<NodeRun> nodes = ConcurrentHashMap.newKeySet();
  private @Nullable LocalSystem shared;
  private boolean closed;

  /** Makes a solver, which starts no thread yet. */
  public Solver() {}

  /**
   * Returns the built-in method or plug-in of this name, in any letter case.
   *
   * @throws InputException if there is none
   */
  public static Method method(String name) {
    return Methods.named(name);
  }

  /**
   * Returns the method that the settings name.
   *
   * @throws InputException if there is none, or if it cannot solve with these settings
   */
  public static Method method(Settings settings) {
    return Methods.of(settings);
  }

  /** Returns the built-in methods and the plug-ins, by their names. */
  public static Map<String, Method> methods() {
    return Methods.all();
  }

  /** Does the part of a JVM's first start that can be done ahead, say while files are read. */
  public static void warmUp() {
    OwnedActorSystem.settings();
  }

  /** Runs a task, and waits. See {@link Solving#await}. */
  public Result solve(Task task) {
    return start(task).await();
  }

  /** Starts a task that nobody watches. Its result still has the notes and warnings. */
  public Solving start(Task task) {
    return start(task, progress -> {});
  }

  /**
   * Starts a task, after the checks of {@link Task#check}. A refusal comes through the result, as a
   * run's failures do.
   *
   * @throws InputException if the settings name no method that can solve with them
   * @throws IllegalStateException if the solver is closed
   */
  public Solving start(Task task, Listener listener) {
    requireOpen();
    return checked(task, listener, this::run);
  }

  /**
   * Cancels the runs that have not ended, and ends the actor systems. A node that has its result
   * stays until no other node needs its last messages, or its patience is over.
   */
  @Override
  public void close() {
    LocalSystem system;
    synchronized (this) {
      closed = true;
      system = shared;
    }
    List<NodeRun> open = List.copyOf(nodes);
    open.stream().filter(run -> !run.isDone()).forEach(NodeRun::cancel);
    if (system != null) {
      system.close();
    }
    open.forEach(NodeRun::close);
  }

  /** Starts a task that passes the checks, with a listener that keeps the result's remarks. */
  static Solving checked(Task given, Listener listener, BiFunction<Task, Listener, Solving> run) {
    Task task = given.withMethod(given.method());
    Remarks remarks = new Remarks(listener, task.secondsSpent());
    try {
      if (task.node() == null) {
        task.preflight().pass(remarks::note);
      }
    } catch (Throwable thrown) {
      return Remarks.refused(ThrownBy.on("the method or the listener", thrown));
    }
    try {
      return remarks.addedTo(run.apply(task, remarks));
    } catch (InputException refusal) {
      return Remarks.refused(refusal);
    }
  }

  private Solving run(Task task, Listener listener) {
    ClusterNode node = task.node();
    if (node != null) {
      // An earlier run at this port may have its result, and still be taking leave of the others.
      nodes.stream()
          .filter(run -> run.isDone() && run.listensAt(node.bind()))
          .forEach(NodeRun::close);
      return keep(() -> NodeRun.start(task.nodeJob(), node.transport(), listener));
    }
    if (task.saves()) {
      return keep(() -> NodeRun.alone(task.nodeJob(), listener));
    }
    return share(task.attempt(listener));
  }

  private synchronized Solving keep(Supplier<NodeRun> start) {
    requireOpen();
    NodeRun run = start.get();
    nodes.add(run);
    run.closeWhenIdle(() -> nodes.remove(run));
    return run;
  }

  /** A system that a fatal error has ended is replaced, so that later runs are not lost with it. */
  private synchronized Solving share(AttemptSpec attempt) {
    requireOpen();
    if (shared == null || shared.isBroken()) {
      shared = LocalSystem.shared();
    }
    return shared.start(attempt);
  }

  private synchronized void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
  }
}
