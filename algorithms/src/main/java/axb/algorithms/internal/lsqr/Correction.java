package axb.algorithms.internal.lsqr;

import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.lsqr.TwoSided.Plan;
import axb.algorithms.internal.measure.Oriented;
import axb.algorithms.internal.measure.Problem;
import axb.algorithms.internal.measure.Residual;
import axb.algorithms.internal.measure.Root;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tree;
import org.ejml.data.DMatrixRMaj;

/** How far an X is from the nearest solution, as LSQR finds it from X's residual. */
public final class Correction {
  private Correction() {}

  /**
   * Ends with the relative size of the correction that so many iterations find.
   *
   * <p>All columns of the residual share one recurrence. Most of the residual may be beyond the
   * reach of B, and with a recurrence for each column an unfinished first side would mix that part
   * into the correction. With one, too few iterations can only understate it.
   */
  public static Step<Double> size(Problem given, Kernels kernels, DMatrixRMaj X, long iterations) {
    Oriented oriented = Oriented.of(given);
    Tree tree = oriented.tree();
    Plan plan = new Plan(kernels, LsqrRun.TOLERANCE, iterations, iterations / 2, true);
    TwoSided solver =
        new TwoSided(
            oriented,
            plan,
            (side, past, limit) ->
                side.iterate(tree.tally(), Root.ELSEWHERE::storage).then(none -> Step.done()));
    return Residual.of(oriented, kernels, X, false)
        .then(R -> solver.solve(R.ownRows(), 1))
        .map(found -> tree.isRoot() ? given.relative(found.X().norm(), X) : 0)
        .then(size -> tree.down(Message.ofNumbers(size)))
        .map(size -> size.get(0).get(0));
  }
}
