package axb.app.internal.compare;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import axb.app.internal.cli.Interrupts;
import axb.app.internal.trace.Recording;
import axb.io.Inputs;
import axb.io.Key;
import axb.io.NamedBlocks;
import axb.io.Notes;
import axb.io.Plan;
import axb.io.Summary;
import axb.runtime.Listener;
import axb.runtime.Result;
import axb.runtime.Solver;
import axb.runtime.Solving;
import axb.runtime.Task;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs candidates one at a time on one solver. So that the first does not pay for the JVM's
 * compiling and loading, each method runs briefly before any is timed. In a small comparison
 * without seeds to take a median over, a short run counts at its best.
 */
final class CandidateRunner implements AutoCloseable {
  private static final long WARM_UP_MILLIS = 2_000;
  private static final long LEAST_SHARE_MILLIS = 150;
  private static final int WARM_UP_LAPS = 4;
  private static final double SHORT_SECONDS = 0.3;
  private static final int TIMINGS_OF_SHORT = 3;
  private static final int MOST_RETIMED = 100;

  private final List<Candidate> candidates;
  private final Notes notes;
  private final Function<Plan, Inputs> inputs;
  private final Interrupts interrupts;
  private final int timings;
  private final Solver solver = new Solver();

  /** Reads the files, once. Random data are drawn for each run from its seed. */
  CandidateRunner(List<Candidate> candidates, Notes notes, Interrupts interrupts) {
    this.interrupts = interrupts;
    this.candidates = candidates;
    this.notes = notes;
    boolean seeds = candidates.get(0).values().containsKey(Candidate.SEED);
    this.timings = seeds || candidates.size() > MOST_RETIMED ? 1 : TIMINGS_OF_SHORT;
    Plan first = candidates.get(0).plan();
    if (first.options().has(Key.RANDOM)) {
      this.inputs = plan -> Inputs.read(plan, notes);
    } else if (!first.agents().isEmpty()) {
      Inputs listed = Inputs.read(first, notes);
      this.inputs = plan -> listed;
    } else {
      NamedBlocks whole = Inputs.whole(first, notes);
      this.inputs = plan -> Inputs.split(plan, whole);
    }
  }

  /** Runs the first candidate of each structure, method and integrator for a moment. */
  void warmUp() {
    Map<String, Candidate> kinds = new LinkedHashMap<>();
    List<String> code = List.of("structure", "method", "integrator");
    candidates.forEach(candidate -> kinds.putIfAbsent(candidate.name(code), candidate));
    long share = Math.max(LEAST_SHARE_MILLIS, WARM_UP_MILLIS / kinds.size());
    long end = System.nanoTime() + MILLISECONDS.toNanos(WARM_UP_MILLIS);
    for (int lap = 0; lap < WARM_UP_LAPS && System.nanoTime() - end < 0; lap++) {
      kinds.values().forEach(candidate -> runFor(share, candidate.plan()));
    }
  }

  private void runFor(long millis, Plan plan) {
    AtomicBoolean timeUp = new AtomicBoolean();
    try {
      Solving solving = solver.start(task(plan, inputs.apply(plan)));
      CompletableFuture.delayedExecutor(millis, MILLISECONDS, Runnable::run)
          .execute(
              () -> {
                timeUp.set(true);
                solving.cancel();
              });
      interrupts.await(solving);
    } catch (CancellationException cancelled) {
      if (!timeUp.get()) {
        throw cancelled;
      }
    } catch (RuntimeException | Error ignored) {
      // The candidate's own run meets this again, and reports it.
    }
  }

  /** Runs a candidate, whose measurements go into the recording and then to the listener. */
  RunResult time(Candidate candidate, Recording recording, Listener listener) throws IOException {
    Plan plan = candidate.plan();
    Inputs split = inputs.apply(plan);
    Task task = task(plan, split);
    Result result = interrupts.await(solver.start(task, recording.before(listener)));
    recording.finish(result);
    List<String> doubts = result.doubts(split.labels().rows(), split.labels().columns());
    doubts.forEach(text -> notes.warn(plan.method().name() + ": " + text));
    double seconds = result.seconds();
    for (int k = 1; k < timings && seconds < SHORT_SECONDS; k++) {
      seconds = Math.min(seconds, interrupts.await(solver.start(task)).seconds());
    }
    List<String> warnings =
        Stream.concat(result.warnings().stream(), doubts.stream()).distinct().toList();
    return RunResult.of(
        candidate,
        result,
        seconds,
        Summary.of(plan, result, warnings),
        Curves.of(recording, candidates.size()));
  }

  private Task task(Plan plan, Inputs split) {
    Task task = plan.task(split.parts());
    task.check();
    task.notes().forEach(notes::note);
    return task;
  }

  @Override
  public void close() {
    solver.close();
  }
}
