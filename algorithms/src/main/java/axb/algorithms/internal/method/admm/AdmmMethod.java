package axb.algorithms.internal.method.admm;

import axb.algorithms.Graph;
import axb.algorithms.Option;
import axb.algorithms.Settings;
import axb.algorithms.internal.driver.MeasuredRun;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.method.lsqr.ErrorCheck;
import axb.algorithms.internal.network.UsesChannels;
import axb.algorithms.internal.operator.ProblemShape;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Feature;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The method {@code admm}: one exchange with the neighbours in each iteration. */
public final class AdmmMethod implements UsesChannels {
  static final Option<Double> RHO =
      Option.positive("rho", "Fixes the penalty parameter, which the agents otherwise adapt.");

  static final Option<Double> SIGMA =
      Option.positive("sigma", "Fixes it for the constraints that are sums, in place of rho.");

  /** One half is the classical ADMM, and 1 the Peaceman–Rachford method, which may not converge. */
  static final Option<Double> RELAXATION =
      Option.positive("relaxation", "How far an edge's variable moves towards a message.")
          .requiring("a number above 0 and at most 1", value -> value <= 1)
          .withDefault(0.8);

  static final Graph.Weights EQUAL_WEIGHTS = (topology, i, j) -> 1;

  /** A guess at the products like AXB in a run, for the choice of kernels. */
  private static final double PRODUCTS = 5_000;

  @Override
  public String name() {
    return "admm";
  }

  @Override
  public Set<String> options() {
    return Set.of("tol", "ticks", "max-ticks");
  }

  @Override
  public List<Option<?>> parameters() {
    return List.of(RHO, SIGMA, RELAXATION);
  }

  @Override
  public Set<Feature> takes() {
    return Set.of(Feature.WEIGHTS, Feature.RIDGE, Feature.L1, Feature.BOUNDS);
  }

  @Override
  public List<String> notes(Layout layout, Graph graph, Settings settings) {
    List<String> notes = new ArrayList<>();
    if (graph.topologies().stream()
        .flatMap(turn -> turn.edges().stream())
        .anyMatch(edge -> edge.weight() != 1)) {
      notes.add("admm treats all edges alike, and has no use for the graph's weights.");
    }
    if (graph.isDirected()) {
      notes.add("admm needs messages both ways along each edge, and stalls where one is missing.");
    }
    if (!Feature.of(layout, settings).isEmpty()) {
      ProblemShape.of(layout).exposureByIterating("admm's check by LSQR").forEach(notes::add);
    }
    return notes;
  }

  @Override
  public Graph.Weights weights(Graph graph, Settings settings, Answer answer) {
    return EQUAL_WEIGHTS;
  }

  @Override
  public double memory(Layout layout, int agent, Settings settings) {
    return AdmmMemory.bytes(layout, agent, settings.penalty());
  }

  @Override
  public double memoryPerNeighbour(Layout layout, int agent, Settings settings, double held) {
    return AdmmMemory.bytesPerNeighbour(layout, held);
  }

  @Override
  public double bytesOfMessage(Layout layout, int agent, Settings settings) {
    return AdmmMemory.bytesOfMessage(layout);
  }

  @Override
  public Step<Answer> solve(Agent agent) {
    return ScaledProblem.of(agent).then(ScaledProblem::centred).then(AdmmMethod::run);
  }

  private static Step<Answer> run(ScaledProblem problem) {
    Settings settings = problem.agent().settings();
    if (problem.isZero()) {
      return problem.zeroAnswer().map(zero -> zero.withError(0));
    }
    Kernels kernels = problem.kernels(PRODUCTS);
    ErrorCheck check = new ErrorCheck(problem, kernels, MeasuredRun.tolerance(settings));
    return MeasuredRun.resumeOrStart(new AdmmDynamics(problem, kernels), () -> Step.done(1.0))
        .then(ended -> check.judge(ended.answer()))
        .map(judged -> judged.withX(problem.offsets().toUser(judged.X())));
  }
}
