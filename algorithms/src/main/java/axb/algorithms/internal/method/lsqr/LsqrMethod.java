package axb.algorithms.internal.method.lsqr;

import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.operator.ProblemShape;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Feature;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Method;
import axb.algorithms.plugin.Step;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The method {@code lsqr}: iterative, with blocks that stay where they are, and stay sparse. */
public final class LsqrMethod implements Method {
  /** The numbers that one recurrence's object takes up. */
  private static final double RECURRENCE = 18;

  @Override
  public String name() {
    return "lsqr";
  }

  @Override
  public Set<String> options() {
    return Set.of("tol", "max-ticks");
  }

  @Override
  public Set<Feature> takes() {
    return Set.of(Feature.TERMS, Feature.WEIGHTS, Feature.RIDGE, Feature.MISSING_CELLS);
  }

  @Override
  public Step<Answer> solve(Agent agent) {
    return ScaledProblem.of(agent)
        .then(problem -> problem.isZero() ? problem.zeroAnswer() : LsqrRun.solve(problem));
  }

  @Override
  public List<String> notes(Layout layout, Graph graph, Settings settings) {
    return ProblemShape.of(layout).exposureByIterating(name()).toList();
  }

  @Override
  public double memory(Layout layout, int agent, Settings settings) {
    // To measure the error, each agent enters a whole X into a sum.
    boolean measured = settings.find(StandardOptions.REFERENCE).isPresent();
    double ofError = measured ? (double) Double.BYTES * layout.r() * layout.p() : 0;
    return ofError + ofSolving(layout, agent, settings);
  }

  private static double ofSolving(Layout layout, int agent, Settings settings) {
    if (!Feature.of(layout, settings).stream().allMatch(Feature.WEIGHTS::equals)) {
      return ofWholeOperator(layout, agent);
    }
    ProblemShape shape = ProblemShape.of(layout);
    double first = vectors(shape.first(), shape.second().rows(), agent, layout.agents());
    double second = vectors(shape.second(), shape.first().columns(), agent, layout.agents());
    double unitColumns = copy(shape.first(), agent) + copy(shape.second(), agent);
    return Double.BYTES * (unitColumns + Math.max(first, second)) + shape.gaugeBytes(agent);
  }

  /**
   * Counts the scaled terms, and as much again for their entrywise products. Each agent has four
   * matrices of F's shape and four of X's, and the root eight more of X's.
   */
  private static double ofWholeOperator(Layout layout, int agent) {
    double terms =
        shapes(layout)
            .mapToDouble(
                shape ->
                    2 * Double.BYTES * (copy(shape.first(), agent) + copy(shape.second(), agent))
                        + shape.gaugeBytes(agent))
            .sum();
    double X = (4 + 8.0 / layout.agents()) * layout.r() * layout.p();
    return terms + Double.BYTES * (X + 4 * ProblemShape.of(layout).ofF(agent));
  }

  private static Stream<ProblemShape> shapes(Layout layout) {
    return IntStream.range(0, layout.terms()).mapToObj(k -> ProblemShape.of(layout.term(k)));
  }

  /** A sparse block's copy may have its own pattern, at half a number an entry. */
  private static double copy(ProblemShape.Side M, int agent) {
    return M.storedBy(agent) * (M.stored() < M.entries() ? 1.5 : 1);
  }

  /** Counts the split vectors, and a share of the whole ones. */
  private static double vectors(ProblemShape.Side M, double sides, int agent, int agents) {
    if (M.identity()) {
      return 0;
    }
    double split = (M.byRows() ? 1.0 : 4.0) * M.parts().size(agent);
    return sides * (RECURRENCE + split + (M.byRows() ? 5.0 : 3.0) * M.width() / agents);
  }
}
