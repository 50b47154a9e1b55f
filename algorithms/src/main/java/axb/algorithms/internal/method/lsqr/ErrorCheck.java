package axb.algorithms.internal.method.lsqr;

import axb.algorithms.Status;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.operator.GradedRows;
import axb.algorithms.internal.operator.OptimalityCheck;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Step;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The last word on an X that has met its tolerance. On ill-conditioned data a small gradient does
 * not mean a small error, so the agents look for a correction to X by LSQR. They only measure it.
 *
 * @param problem the problem in which X was found
 */
public record ErrorCheck(ScaledProblem problem, Kernels kernels, double tolerance) {
  private static final long LEAST_ITERATIONS = 1000;

  /** Adds the error to an answer, and withdraws its claim of convergence if that is too large. */
  public Step<Answer> judge(Answer answer) {
    if (answer.status() != Status.CONVERGED
        || problem.isZero()
        || problem.penalty().choosesRidge()) {
      return Step.done(answer);
    }
    // The agents' counts of rounds differ, so the root's decides.
    return problem
        .agent()
        .tree()
        .down(Message.ofNumbers((double) iterations(answer.ticks())))
        .map(limit -> (long) limit.get(0).get(0))
        .then(limit -> problem.centred().then(centred -> judge(answer, centred, limit)));
  }

  /** Returns what fits in as many rounds as X took. A lone agent has none, and counts ticks. */
  private long iterations(long ticks) {
    Agent agent = problem.agent();
    int depth = agent.graph().depth();
    return Math.max(LEAST_ITERATIONS, depth == 0 ? 2 * ticks : agent.rounds() / (2L * depth));
  }

  /**
   * All columns of the residual share one recurrence. Most of the residual may be beyond the reach
   * of B, and with a recurrence for each column an unfinished first side would mix that part into
   * the correction. With one, too few iterations can only understate it.
   */
  private Step<Answer> judge(Answer answer, ScaledProblem centred, long iterations) {
    DMatrixRMaj X = problem.isCentred() ? answer.X() : centred.offsets().fromUser(answer.X());
    double rounding =
        centred.relative(
            problem.roundingOf(answer.X()) * problem.units().F() / centred.units().F(), X);
    Sides.Plan plan = new Sides.Plan(kernels, Finisher.TOLERANCE, iterations, iterations / 2, true);
    return Correction.find(centred.withNoiseBelowThreshold(), plan, X)
        .map(
            found ->
                judged(
                    found.ending().addWarning(answer),
                    centred.relative(found.D(), X),
                    partWithinBounds(centred, X),
                    rounding,
                    found.ending().converged()))
        .then(judged -> GradedRows.check(centred, judged));
  }

  /**
   * An error is relative to the size that F suggests for X. Bounds can hold X so far below it that
   * any X would pass, so this returns the part of that size which X or its bounds reach.
   */
  private static double partWithinBounds(ScaledProblem problem, DMatrixRMaj X) {
    DMatrixRMaj bound = X.createLike();
    bound.fill(
        DoubleStream.of(problem.penalty().lower(), problem.penalty().upper())
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0));
    double part = problem.relative(bound, X);
    return part > 0 && part < 1 ? Math.max(part, problem.relative(X, X)) : 1;
  }

  private Answer judged(
      Answer answer, double error, double part, double rounding, boolean complete) {
    if (error <= part * Math.sqrt(tolerance) + rounding) {
      Answer measured = answer.withError(error);
      return complete
          ? measured
          : measured.withWarning(
              "The check of X ran out of iterations, so X's error may be larger than stated."
                  + " --method qr solves without iterating.");
    }
    return answer
        .withError(error / part)
        .withStatus(
            Status.NOT_CONVERGED,
            String.format(
                Locale.ROOT,
                "The method met its tolerance, %.1e, but X is still about %.1e from the nearest"
                    + " solution, relative to its size. %s",
                tolerance,
                error / part,
                tolerance > OptimalityCheck.WORST_OPTIMALITY
                    ? "That tolerance is too loose here, so give a smaller --tol or leave it out."
                    : remedy()));
  }

  private String remedy() {
    return problem.isPlain()
        ? "A or B is ill-conditioned. Use --method qr or --method lsqr."
        : "The problem is ill-conditioned. Use --method qr.";
  }
}
