package axb.algorithms.internal.method.flow;

import axb.algorithms.FlowState;
import axb.algorithms.Graph;
import axb.algorithms.Option;
import axb.algorithms.Scaling;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.Status;
import axb.algorithms.Structure;
import axb.algorithms.internal.driver.MeasuredRun;
import axb.algorithms.internal.driver.Position;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.method.lsqr.ErrorCheck;
import axb.algorithms.internal.network.UsesChannels;
import axb.algorithms.internal.operator.ProblemShape;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Algorithm;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Feature;
import axb.algorithms.plugin.Flow;
import axb.algorithms.plugin.Iteration;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The flows or the iterations of one name as a method: it finds the units and the step, then runs
 * the one that fits the structure.
 */
public record FlowMethod(String name, List<Algorithm> flows) implements UsesChannels {
  /** A guess at the evaluations in a run to convergence, for the choice of kernels. */
  private static final double EVALUATIONS = 20_000;

  @Override
  public boolean supports(Structure structure) {
    return flowFor(structure).isPresent();
  }

  private Optional<Algorithm> flowFor(Structure structure) {
    return first(flow -> flow.structure() == structure)
        .or(
            () ->
                first(
                    flow ->
                        flow.takesB()
                            ? flow.structure() == structure.transposed()
                            : differOnlyInB(flow.structure(), structure)));
  }

  private Optional<Algorithm> first(Predicate<Algorithm> fits) {
    return flows.stream().filter(fits).findFirst();
  }

  private static boolean differOnlyInB(Structure one, Structure other) {
    return one.rowsOfA() == other.rowsOfA() && one.rowsOfF() == other.rowsOfF();
  }

  private boolean iterates() {
    return flows.get(0) instanceof Iteration;
  }

  @Override
  public Optional<String> objection(Layout layout, Settings settings) {
    return flowFor(layout.structure())
        .filter(flow -> !flow.takesB() && !layout.identityB())
        .map(flow -> "solves only AX = F, without a B");
  }

  @Override
  public Graph.Weights weights(Graph graph, Settings settings, Answer answer) {
    return BoundFlow.weights(
        flowFor(settings.structure()).orElse(flows.get(0)), graph, answer.scaled());
  }

  @Override
  public Set<Feature> takes() {
    return flows.get(0).takes().stream()
        .filter(feature -> flows.stream().allMatch(flow -> flow.takes().contains(feature)))
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public Set<String> options() {
    return iterates()
        ? Set.of("no-scaling", "init", "tol", "ticks", "max-ticks", "state")
        : Set.of(
            "integrator",
            "step",
            "no-scaling",
            "init",
            "tol",
            "ticks",
            "time",
            "max-ticks",
            "state");
  }

  @Override
  public List<Option<?>> parameters() {
    Map<String, Option<?>> byName = new LinkedHashMap<>();
    flows.forEach(flow -> flow.parameters().forEach(each -> byName.putIfAbsent(each.name(), each)));
    return List.copyOf(byName.values());
  }

  @Override
  public List<String> notes(Layout layout, Graph graph, Settings settings) {
    List<String> notes = new ArrayList<>();
    Algorithm flow = flowFor(layout.structure()).orElse(flows.get(0));
    boolean weighted =
        graph.topologies().stream()
            .flatMap(turn -> turn.edges().stream())
            .anyMatch(edge -> edge.weight() != 1);
    if (weighted && iterates()) {
      notes.add("An iteration chooses its own mixing weights, and need not use the graph's.");
    } else if (ScalingChoice.isExpected(flow, settings) && weighted) {
      notes.add(
          "The flow replaces the graph's edge weights by its own, which converge faster;"
              + " --no-scaling keeps yours.");
    }
    if (!Feature.of(layout, settings).isEmpty()) {
      ProblemShape.of(layout)
          .exposureByIterating(
              iterates() ? "the iteration's check by LSQR" : "the flow's check by LSQR")
          .forEach(notes::add);
    }
    return notes;
  }

  @Override
  public double memory(Layout layout, int agent, Settings settings) {
    Algorithm flow = flowFor(layout.structure()).orElseThrow();
    return FlowMemory.bytes(
        oriented(flow, layout),
        agent,
        Tableau.of(flow, settings),
        settings.penalty(),
        flow instanceof Flow && !settings.isGiven(StandardOptions.STEP));
  }

  @Override
  public double memoryPerNeighbour(Layout layout, int agent, Settings settings, double held) {
    Algorithm flow = flowFor(layout.structure()).orElseThrow();
    return held * Tableau.of(flow, settings).stages() * bytesOfMessage(layout, agent, settings);
  }

  /** Each stage sends most of the variables. Formulas for AX = F have at least X to send. */
  @Override
  public double bytesOfMessage(Layout layout, int agent, Settings settings) {
    Algorithm flow = flowFor(layout.structure()).orElseThrow();
    double sent =
        flow.takesB()
            ? FlowMemory.state(oriented(flow, layout), agent)
            : (double) layout.r() * layout.p();
    return Double.BYTES * sent;
  }

  private static Layout oriented(Algorithm flow, Layout layout) {
    return BoundFlow.isTransposed(flow, layout.structure()) ? layout.transposed() : layout;
  }

  @Override
  public Step<Answer> solve(Agent agent) {
    if (agent.settings().init() instanceof FlowState state) {
      InitialState.check(state, agent.layout());
    }
    return ScaledProblem.of(agent)
        .then(problem -> bind(problem).then(BoundFlow::complete).then(this::run));
  }

  private Step<BoundFlow> bind(ScaledProblem plain) {
    Agent agent = plain.agent();
    Algorithm flow = flowFor(agent.layout().structure()).orElseThrow();
    BoundFlow asGiven = new BoundFlow(flow, plain, null, kernels(agent.layout()));
    return ScalingChoice.decide(asGiven)
        .then(scaled -> scaled ? rescale(asGiven) : Step.done(asGiven));
  }

  private static Step<BoundFlow> rescale(BoundFlow asGiven) {
    Algorithm flow = asGiven.flow();
    ScaledProblem plain = asGiven.problem();
    return plain
        .centred()
        .then(
            centred -> {
              // A flow that runs code of its own may give X's entries a meaning that centring would
              // change.
              ScaledProblem problem =
                  centred.isCentred() && asGiven.homogeneous(plain.agent().graph().at(0)).isLinear()
                      ? centred
                      : plain;
              return scaling(problem, flow)
                  .map(
                      units ->
                          new BoundFlow(
                              flow,
                              problem.explains(units) ? problem : plain,
                              units,
                              asGiven.kernels()));
            });
  }

  private static Step<Scaling> scaling(ScaledProblem problem, Algorithm flow) {
    Agent agent = problem.agent();
    return agent.settings().init() instanceof FlowState state && state.scaling() != null
        ? Step.done(state.scaling())
        : Rescaling.find(problem, flow.takesB(), agent.snapshot().flatMap(Position::scaling));
  }

  /** However many agents there are, BLAS cannot help if each one's products are tiny. */
  private static Kernels kernels(Layout layout) {
    double multiplications = ScaledProblem.multiplications(layout);
    boolean tiny = multiplications < (double) Kernels.SMALL * layout.agents();
    return tiny ? Kernels.PLAIN : Kernels.forWork(EVALUATIONS * multiplications);
  }

  private static Step<Double> step(BoundFlow flow) {
    OptionalDouble given = flow.iterates() ? OptionalDouble.of(1) : flow.agent().settings().step();
    return given.isPresent()
        ? Step.done(given.getAsDouble())
        : StepSize.choose(flow, flow.tableau());
  }

  private Step<Answer> run(BoundFlow flow) {
    ScaledProblem problem = flow.problem();
    Settings settings = flow.agent().settings();
    FlowDynamics dynamics = FlowDynamics.of(flow, this);
    boolean rests = flow.flow().stopsAtEquilibrium();
    if (problem.isZero() && !rests && settings.ticks().isEmpty() && settings.time().isEmpty()) {
      return problem
          .zeroAnswer()
          .map(
              zero ->
                  zero.withError(0)
                      .withKernels(flow.kernels().name())
                      .withScaled(flow.scaling() != null))
          .map(dynamics::withState);
    }

    ErrorCheck check = new ErrorCheck(problem, flow.kernels(), MeasuredRun.tolerance(settings));
    return MeasuredRun.resumeOrStart(dynamics, () -> step(flow))
        .then(
            ended ->
                (rests ? Equilibrium.judge(ended.answer(), check) : check.judge(ended.answer()))
                    .then(
                        judged ->
                            ended.budgeted() && judged.status() != Status.CONVERGED
                                ? HandOver.finish(problem, judged)
                                : Step.done(judged.withX(problem.offsets().toUser(judged.X())))))
        .map(dynamics::withState);
  }
}
