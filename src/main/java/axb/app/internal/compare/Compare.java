package axb.app.internal.compare;

import axb.algorithms.StandardOptions;
import axb.app.internal.cli.Command;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Figures;
import axb.app.internal.cli.Interrupts;
import axb.app.internal.cli.Invocation;
import axb.app.internal.cli.Terminal;
import axb.app.internal.output.Destinations;
import axb.io.JobFile;
import axb.io.Key;
import axb.io.Notes;
import axb.io.Options;
import axb.io.Plan;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * {@code axb compare}: every combination of the methods and of the values listed for other options.
 */
public final class Compare implements Command {
  /** The options that belong to a single run. In a job file they are passed over. */
  static final Set<Key> OF_ONE_RUN =
      Set.of(
          Key.OUTPUT,
          Key.ERRORS,
          Key.LABELS,
          Key.SUMMARY,
          Key.STATE,
          Key.TRACE,
          Key.CHECKPOINT,
          Key.CHECKPOINT_EVERY,
          Key.PATIENCE);

  private static final List<Key> OUTPUTS = List.of(Key.TABLE, Key.TRACES, Key.REPORT, Key.FIGURES);

  @Override
  public Usage usage() {
    Set<Key> options = new HashSet<>(Key.OF_JOB);
    options.removeAll(OF_ONE_RUN);
    return new Usage(
        "compare",
        "JOB",
        "Solve with lists of methods, graphs, seeds or other values, side by side.",
        options,
        List.of(
            "axb compare -A A.csv -B B.csv -F F.csv --method flow,lsqr,qr --structure RRR,RCC",
            "axb compare job.conf --graph ring,star --integrator rk4,euler --report both.html",
            "axb compare job.conf --method 'flow,admm(rho=1)' --loss 0,0.3 --seed 1..20 --table t.csv"));
  }

  @Override
  public int run(Invocation call) throws IOException {
    Terminal terminal = call.terminal();
    Optional<JobFile> job = call.job();
    Options options = Plan.merged(call.options(), job);
    Notes notes = new FirstTime(terminal);
    if (terminal.isInteractive()) {
      terminal.status("checking the combinations");
    }
    List<Candidate> candidates = Candidates.of(call.options(), job, notes);
    checkDestinations(candidates);
    if (options.has(Key.FIGURES)
        && candidates.get(0).plan().settings().get(StandardOptions.TRACE_AGENTS).equals("all")) {
      terminal.hint("for a figure of every agent's own X, give one of these runs to axb solve");
    }
    Sweeper sweeper = new Sweeper(candidates, terminal, notes);
    Interrupts.Guard guard = terminal.interrupts().guard(sweeper::interrupt);
    try (SweepFiles files = new SweepFiles(options, candidates, terminal)) {
      Sweep sweep = sweeper.run(files::addCurves);
      boolean written = files.write(sweep);
      if (!sweep.isComplete()) {
        terminal.error(
            "interrupted after %s of %s"
                .formatted(
                    Figures.count(sweep.runs().size() + sweep.unsolved().size()),
                    Figures.count(candidates.size(), "run")));
        return ExitCode.INTERRUPTED;
      }
      return written ? verdict(sweep, sweeper.code(), terminal) : ExitCode.OUT_OF_RESOURCES;
    } finally {
      guard.close();
    }
  }

  /** The candidates of one group read the same files. */
  private static void checkDestinations(List<Candidate> candidates) {
    Set<Map<String, String>> seen = new HashSet<>();
    for (Candidate candidate : candidates) {
      if (seen.add(candidate.withoutSeed())) {
        Destinations.check(candidate.plan(), OUTPUTS);
      }
    }
  }

  private static int verdict(Sweep sweep, int code, Terminal terminal) {
    if (code == ExitCode.SUCCESS && sweep.runs().stream().noneMatch(RunResult::succeeded)) {
      terminal.error("no run has succeeded");
      return ExitCode.NOT_CONVERGED;
    }
    return code;
  }
}
