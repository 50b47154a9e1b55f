package axb.app.internal.command;

import axb.app.internal.cli.Command;
import axb.app.internal.cli.Invocation;
import axb.app.internal.output.Outputs;
import axb.io.Inputs;
import axb.io.Key;
import axb.io.Plan;
import axb.runtime.Listener;
import axb.runtime.Result;
import axb.runtime.Solver;
import axb.runtime.Solving;
import axb.runtime.Task;
import java.util.List;
import java.util.Optional;

/** {@code axb solve}: every agent in this JVM. */
public final class Solve implements Command {
  private final Optional<Solver> shared;

  /** Makes a command whose every run starts and ends an actor system of its own. */
  public Solve() {
    this.shared = Optional.empty();
  }

  /** Makes a command that runs on this solver, and leaves it open. */
  public Solve(Solver shared) {
    this.shared = Optional.of(shared);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "solve",
        "JOB",
        "Solve AXB = F with every agent in this JVM.",
        Key.OF_SOLVE,
        List.of(
            "axb solve -A A.csv -B B.csv -F F.csv --structure RCC --agents 8 -o X.csv",
            "axb solve -A data.mat:A -F data.mat:F --method qr --report report.html",
            "axb solve job.conf"));
  }

  @Override
  public int run(Invocation call) {
    Plan plan = call.plan();
    Outputs outputs = new Outputs(plan, call.terminal());
    Inputs inputs = Inputs.read(plan.streaming(), call.terminal());
    return outputs.write(solve(call, plan, inputs, outputs.listener()), inputs.labels());
  }

  /** Runs a plan, unless it cannot fit in the heap. */
  public Result solve(Invocation call, Plan plan, Inputs inputs, Listener listener) {
    try (Solver own = new Solver()) {
      Task task = plan.task(inputs.parts()).withTimeSpent(inputs.factoring());
      Solving run = shared.orElse(own).start(plan.saving(task), listener);
      return call.terminal().interrupts().await(run);
    }
  }
}
