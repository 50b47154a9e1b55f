package axb.app.internal.compare;

import axb.algorithms.InputException;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Failure;
import axb.app.internal.cli.Terminal;
import axb.app.internal.output.Outputs;
import axb.app.internal.trace.Recording;
import axb.io.Notes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;

/**
 * Gives each candidate its turn, and prints each row as it is known. A run that is refused or fails
 * spares the others, and an interrupt keeps those that are finished.
 */
final class Sweeper {
  private final Sweep sweep;
  private final Terminal terminal;
  private final Notes notes;
  private final ComparisonTable table;
  private final List<Group> unprinted = new ArrayList<>();
  private volatile boolean interrupted;
  private int code = ExitCode.SUCCESS;

  Sweeper(List<Candidate> candidates, Terminal terminal, Notes notes) {
    this.sweep = new Sweep(candidates, new ArrayList<>(), new ArrayList<>());
    this.terminal = terminal;
    this.notes = notes;
    this.table = new ComparisonTable(candidates, terminal.out());
  }

  /** Starts no further run. */
  void interrupt() {
    interrupted = true;
  }

  /** Returns the exit code of the first run that threw, or of a table that could not be printed. */
  int code() {
    return code;
  }

  /**
   * Runs the sweep, and shows each finished run's measurements to {@code curves}.
   *
   * @throws InputException if every candidate is refused, which means that the input is at fault
   */
  Sweep run(BiConsumer<Candidate, Recording> curves) {
    List<Candidate> candidates = sweep.candidates();
    List<String> varying = sweep.varying();
    try (CandidateRunner runner = new CandidateRunner(candidates, notes, terminal.interrupts())) {
      if (terminal.isInteractive()) {
        terminal.status("warming up");
      }
      runner.warmUp();
      SweepProgress progress = new SweepProgress(terminal, candidates.size(), System::nanoTime);
      for (int i = 0; i < candidates.size() && !interrupted; i++) {
        Candidate candidate = candidates.get(i);
        progress.begin(i, candidate.name(varying));
        Group group = groupFor(candidate);
        try (Recording recording = new Recording()) {
          RunResult result = runner.time(candidate, recording, progress);
          group.runs().add(result);
          sweep.runs().add(result);
          curves.accept(candidate, recording);
        } catch (IOException | RuntimeException | Error thrown) {
          keep(thrown, candidate, group);
        }
        if (i + 1 < candidates.size() && !sameGroup(candidate, candidates.get(i + 1))) {
          printIfAnyRan();
        }
      }
    }
    printIfAnyRan();
    terminal.clearStatus();
    if (sweep.isComplete() && allRefused()) {
      throw new InputException(sweep.unsolved().get(0).reason());
    }
    return sweep;
  }

  private static boolean sameGroup(Candidate one, Candidate other) {
    return one.withoutSeed().equals(other.withoutSeed());
  }

  private Group groupFor(Candidate candidate) {
    if (unprinted.isEmpty() || !sameGroup(unprinted.get(unprinted.size() - 1).first(), candidate)) {
      unprinted.add(new Group(candidate, new ArrayList<>(), new ArrayList<>()));
    }
    return unprinted.get(unprinted.size() - 1);
  }

  private void keep(Throwable thrown, Candidate candidate, Group group) {
    if (interrupted || thrown instanceof CancellationException) {
      interrupted = true;
      return;
    }
    Failure failure = Failure.of(thrown);
    boolean refused = failure.code() == ExitCode.BAD_INPUT;
    boolean defect = failure.code() == ExitCode.DEFECT;
    if (!refused && code == ExitCode.SUCCESS) {
      code = failure.code();
      terminal.error(candidate + ": " + failure.message());
    }
    Unsolved unsolved =
        new Unsolved(
            candidate,
            refused ? Unsolved.REFUSED : Unsolved.FAILED,
            defect ? thrown.toString() : failure.message());
    group.unsolved().add(unsolved);
    sweep.unsolved().add(unsolved);
  }

  private boolean allRefused() {
    return sweep.runs().isEmpty() && code == ExitCode.SUCCESS;
  }

  /** Refusals wait for the first run, because with none they are one error and no table. */
  private void printIfAnyRan() {
    if (allRefused()) {
      return;
    }
    terminal.clearStatus();
    for (Group group : unprinted) {
      if (group.size() > 0) {
        print(group);
        remarkOn(group);
      }
    }
    unprinted.clear();
  }

  /** A reader that has gone away, as {@code head} does, leaves the files to be written. */
  private void print(Group group) {
    try {
      table.print(group);
    } catch (IOException e) {
      if (code == ExitCode.SUCCESS) {
        code = ExitCode.OUT_OF_RESOURCES;
        terminal.error(Outputs.cannotWrite("standard output", e));
      }
    }
  }

  /** Of the seeds that have something to say, the first speaks for the rest. */
  private void remarkOn(Group group) {
    group.runs().stream()
        .filter(run -> !run.remark().isEmpty())
        .findFirst()
        .ifPresent(run -> terminal.note(run.candidate() + ": " + run.remark()));
    group.runs().stream()
        .filter(run -> !run.succeeded())
        .findFirst()
        .ifPresent(
            run -> terminal.hint(run.candidate() + ": " + run.status() + ". " + run.advice()));
    group.unsolved().stream()
        .findFirst()
        .ifPresent(
            each -> terminal.warn(each.candidate() + ": " + each.status() + ": " + each.reason()));
  }
}
