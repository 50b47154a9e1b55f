package axb.algorithms.internal.operator;

import axb.algorithms.StandardOptions;
import axb.algorithms.Status;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Warns of a problem that has no solution, or leaves a part of X open, whatever its method. */
public final class WellPosedness {
  /** A residual up to this part of F's norm counts as zero. */
  private static final double SMALL = 1e-6;

  /** A residual up to this many times the optimality may be due to a loose tolerance. */
  private static final double UNFINISHED = 100;

  private WellPosedness() {}

  /** Adds the warnings to a measured answer. A problem that can have none costs no round. */
  public static Step<Answer> check(Agent agent, Answer answer) {
    if (agent.settings().get(StandardOptions.MASK_MISSING)) {
      return RowWeights.of(agent).then(weights -> checkColumns(agent, weights, answer));
    }
    boolean meantToHold =
        ProblemShape.isSylvesterOrStein(agent.layout()) && agent.settings().penalty().isNone();
    return meantToHold && answer.status() == Status.CONVERGED
        ? RowWeights.of(agent).then(weights -> checkResidual(agent, weights, answer))
        : Step.done(answer);
  }

  private static Step<Answer> checkResidual(Agent agent, RowWeights weights, Answer answer) {
    Tally tally = agent.tree().tally();
    DoubleSupplier normOfF =
        tally.norm(weights.applyTo(Factor.target(agent)).block().dense().norm());
    return tally.total().map(done -> withLargeResidual(normOfF.getAsDouble(), answer));
  }

  private static Answer withLargeResidual(double normOfF, Answer answer) {
    double relative = normOfF == 0 ? 0 : answer.residual().orElseThrow() / normOfF;
    return relative > Math.max(SMALL, UNFINISHED * answer.optimality().orElseThrow())
        ? answer.withWarning(
            String.format(
                Locale.ROOT,
                "X is only a least-squares solution: its residual is %.1e times the norm of F. The equation"
                    + " is singular or nearly so, and may have no exact solution.",
                relative))
        : answer;
  }

  private static Step<Answer> checkColumns(Agent agent, RowWeights weights, Answer answer) {
    Tally tally = agent.tree().tally();
    Supplier<DMatrixRMaj> norms =
        weights.applyTo(Objects.requireNonNull(Factor.observed(agent))).columnNorms(tally);
    Layout layout = agent.layout();
    return tally
        .total()
        .map(
            done ->
                withEmptyColumns(
                    layout,
                    answer,
                    IntStream.range(0, layout.q())
                        .filter(j -> norms.get().get(j) == 0)
                        .boxed()
                        .toList()));
  }

  private static Answer withEmptyColumns(Layout layout, Answer answer, List<Integer> empty) {
    if (empty.isEmpty()) {
      return answer;
    }
    if (layout.identityB()) {
      // Without column j of F, row j of B = I is zero. The runtime has the name for it.
      return answer.withDependent(answer.dependentColumnsOfA(), empty);
    }
    return layout.q() - empty.size() >= layout.p()
        ? answer
        : answer.withWarning(
            "F is wholly missing in %s of its columns, first in column %s, and the others are too few to determine X."
                .formatted(empty.size(), empty.get(0) + 1));
  }
}
