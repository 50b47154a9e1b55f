package axb.algorithms.internal.flow;

import axb.algorithms.Status;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.lsqr.Correction;
import axb.algorithms.internal.measure.Problem;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Step;
import java.util.Locale;

/**
 * The last word on a flow that has met its tolerance. On ill-conditioned data a small gradient does
 * not mean a small error, so the agents look for a correction to X. They only measure it.
 */
record ErrorCheck(Problem problem, Kernels kernels, double tolerance) {
  private static final long LEAST_ITERATIONS = 100;

  Step<Answer> judge(Answer answer) {
    // The agents' counts of rounds differ, so the root's decides.
    return problem
        .agent()
        .tree()
        .down(Message.ofNumbers((double) iterations(answer.ticks())))
        .then(limit -> Correction.size(problem, kernels, answer.X(), (long) limit.get(0).get(0)))
        .map(error -> judged(answer.withError(error), error));
  }

  /** Returns what fits in a tenth of the rounds so far. A lone agent has none, and counts ticks. */
  private long iterations(long ticks) {
    Agent agent = problem.agent();
    int depth = agent.graph().depth();
    return Math.max(LEAST_ITERATIONS, depth == 0 ? ticks / 5 : agent.rounds() / 10 / (2L * depth));
  }

  private Answer judged(Answer answer, double error) {
    if (error <= Math.sqrt(tolerance)) {
      return answer;
    }
    return answer.withStatus(
        Status.NOT_CONVERGED,
        String.format(
            Locale.ROOT,
            "The flow met its tolerance, %.1e, but X is still about %.1e from the nearest solution,"
                + " relative to its size: A or B is ill-conditioned. %s.",
            tolerance,
            error,
            Advice.OTHER_METHODS));
  }
}
