package axb.app.internal.example;

import axb.algorithms.Blocks;
import axb.algorithms.Status;
import axb.app.internal.cli.Invocation;
import axb.app.internal.command.Solve;
import axb.app.internal.output.Outputs;
import axb.app.internal.report.draw.Html;
import axb.io.Inputs;
import axb.io.NamedBlocks;
import axb.io.Plan;
import axb.runtime.Result;
import java.io.IOException;
import org.ejml.data.DMatrixRMaj;

/** Solves a job as {@code axb solve} does, and adds an example's pictures to the report. */
@FunctionalInterface
interface Illustrated {
  /** Returns a section about the matrices as they were read, which a user may have edited. */
  Html pictures(Blocks whole, DMatrixRMaj X) throws IOException;

  static int solve(Invocation call, Illustrated example) throws IOException {
    Plan plan = call.plan();
    if (!plan.agents().isEmpty()) {
      return new Solve().run(call);
    }
    Outputs outputs = new Outputs(plan, call.terminal());
    NamedBlocks whole = Inputs.whole(plan, call.terminal());
    Inputs inputs = Inputs.split(plan, whole);
    Result result = new Solve().solve(call, plan, inputs, outputs.listener());
    boolean diverged = result.status() == Status.DIVERGED;
    Html pictures =
        diverged ? Html.NOTHING : example.pictures(whole.problem().blocks(), result.X());
    return outputs.write(result, inputs.labels(), pictures);
  }
}
