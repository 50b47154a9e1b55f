package axb.algorithms.internal.method.qr;

import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.operator.ProblemShape;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Feature;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Method;
import axb.algorithms.plugin.Partition;
import axb.algorithms.plugin.Step;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The method {@code qr}: direct, in a number of rounds that does not depend on the data. */
public final class QrMethod implements Method {
  /** Up to this many multiplications in AXB, X is measured on the blocks, not on their factors. */
  private static final double SMALL = 1e8;

  @Override
  public String name() {
    return "qr";
  }

  @Override
  public Set<Feature> takes() {
    return Set.of(
        Feature.TERMS,
        Feature.WEIGHTS,
        Feature.RIDGE,
        Feature.CONDENSED_ROWS,
        Feature.GCV,
        Feature.L1,
        Feature.BOUNDS,
        Feature.MISSING_CELLS);
  }

  @Override
  public Optional<String> objection(Layout layout, Settings settings) {
    ReducedShape reduced = ReducedShape.of(layout, settings);
    return reduced.isPlain() ? Optional.empty() : reduced.objection();
  }

  @Override
  public Step<Answer> solve(Agent agent) {
    ReducedShape reduced = ReducedShape.of(agent.layout(), agent.settings());
    if (!reduced.isPlain()) {
      return ScaledProblem.of(agent).then(problem -> RootRun.solve(problem, reduced));
    }
    boolean large = ScaledProblem.multiplications(agent.layout()) > SMALL;
    return ScaledProblem.of(agent)
        .then(
            problem ->
                problem.size() == 0
                    ? problem.zeroAnswer()
                    : problem.centred().then(centred -> solve(problem, centred, large)));
  }

  /**
   * Centring changes which of many solutions is the shortest. So where X is not unique, the data as
   * given decides, unless it loses a column that centring keeps.
   */
  private static Step<Answer> solve(ScaledProblem plain, ScaledProblem centred, boolean large) {
    Kernels kernels = kernels(plain.agent().layout());
    return QrRun.solve(centred.withNoiseBelowThreshold(), kernels, large)
        .map(answer -> answer.withX(centred.offsets().toUser(answer.X())))
        .then(
            answer ->
                !centred.isCentred() || answer.unique().orElseThrow()
                    ? Step.done(answer)
                    : QrRun.solve(plain, kernels, large)
                        .map(asGiven -> better(asGiven, answer, plain.agent())));
  }

  private static Answer better(Answer asGiven, Answer centred, Agent agent) {
    if (ranks(asGiven) == ranks(centred)) {
      return asGiven;
    }
    agent.note(
        "X is one of many least-squares solutions. It has the least norm once the columns with large offsets are centred.");
    return centred;
  }

  private static int ranks(Answer answer) {
    return answer.spectrumOfA().orElseThrow().rank() + answer.spectrumOfB().orElseThrow().rank();
  }

  /** Counts the factorisations with their SVDs, one product for X, and two to measure it. */
  static Kernels kernels(Layout layout) {
    ProblemShape shape = ProblemShape.of(layout);
    return Kernels.forWork(
        Stream.of(shape.first(), shape.second())
                .mapToDouble(
                    M -> (2 * M.entries() + 4 * M.shortSide() * M.shortSide()) * M.shortSide())
                .sum()
            + 3 * ScaledProblem.multiplications(layout)
            + condensing(layout));
  }

  /** Returns the work that has condensed the rows. Kernels that did that are loaded already. */
  static double condensing(Layout layout) {
    double width = 1.0 + layout.r() + layout.q();
    return layout.ofOriginalRows().isEmpty() ? 0 : layout.originalRows() * width * width;
  }

  @Override
  public List<String> notes(Layout layout, Graph graph, Settings settings) {
    if (settings.get(StandardOptions.MASKED)) {
      return layout.identityB()
          ? List.of()
          : List.of(
              "Masks cover A, F and the weights. B is no sum over rows, and its factors travel in the clear.");
    }
    ProblemShape shape = ProblemShape.of(layout);
    ReducedShape reduced = ReducedShape.of(layout, settings);
    if (!reduced.isPlain()) {
      return notes(reduced, shape, graph);
    }
    Stream<String> factors =
        Stream.of(shape.first(), shape.second())
            .flatMap(M -> exposure(M, M.equals(shape.first()), graph))
            .sorted();
    return Stream.concat(factors, shape.exposureOfF(name())).toList();
  }

  private List<String> notes(ReducedShape reduced, ProblemShape shape, Graph graph) {
    Stream<String> factors =
        Stream.of(reduced.left(), reduced.right())
            .filter(ReducedShape.Stack::mergesUpTheTree)
            .flatMap(M -> exposure(M.name(), true, M.parts(), (long) M.width(), false, graph));
    Stream<String> ofF =
        reduced.first().mergesUpTheTree() ? shape.exposureOfF(name()) : Stream.empty();
    return Stream.of(reduced.notes(graph).stream(), factors, ofF).flatMap(notes -> notes).toList();
  }

  /** The root's factor stays with it, unless it is part of a U that goes to the others. */
  private static Stream<String> exposure(ProblemShape.Side M, boolean first, Graph graph) {
    boolean rootSends = first && !M.byRows() && graph.size() > 1;
    return M.identity()
        ? Stream.empty()
        : exposure(M.name(), M.byRows(), M.parts(), M.width(), rootSends, graph);
  }

  private static Stream<String> exposure(
      String name, boolean byRows, Partition parts, long width, boolean rootSends, Graph graph) {
    long exposed =
        IntStream.rangeClosed(1, graph.size())
            .filter(agent -> rootSends || agent != graph.root())
            .filter(agent -> parts.size(agent) > 0 && parts.size(agent) <= width)
            .count();
    if (exposed == 0) {
      return Stream.empty();
    }
    boolean rows = byRows == name.equals("A");
    return Stream.of(
        String.format(
            Locale.ROOT,
            "With qr, %,d of the %,d agents send a factor of %s as large as the data that it stands"
                + " for, which gives their block away up to a rotation: they hold no more %s than %s"
                + " has %s (%,d). --method lsqr sends only iterates.",
            exposed,
            graph.size(),
            name,
            rows ? "rows" : "columns",
            name,
            rows ? "columns" : "rows",
            width));
  }

  /** Every block is made dense. The root's share is spread over all agents, as it is not known. */
  @Override
  public double memory(Layout layout, int agent, Settings settings) {
    ProblemShape shape = ProblemShape.of(layout);
    ReducedShape reduced = ReducedShape.of(layout, settings);
    if (!reduced.isPlain()) {
      return reduced.memory(agent) + shape.gaugeBytes(agent);
    }
    double own = 0;
    for (ProblemShape.Side M : List.of(shape.first(), shape.second())) {
      if (!M.identity()) {
        double block = (double) M.parts().size(agent) * M.width();
        // Unit columns, the reflections and Q; then the merge of its own and a child's factor.
        own += 3 * block + (block == 0 ? 0 : 2 * M.shortSide() * M.width());
      }
    }
    return Double.BYTES * own
        + memoryAtRoot(layout, settings) / layout.agents()
        + shape.gaugeBytes(agent);
  }

  /** Returns the bytes that the root needs beyond those of any agent. */
  public double memoryAtRoot(Layout layout, Settings settings) {
    ReducedShape reduced = ReducedShape.of(layout, settings);
    if (!reduced.isPlain()) {
      return Double.BYTES * reduced.numbersAtRoot();
    }
    ProblemShape shape = ProblemShape.of(layout);
    double numbers = shape.first().columns() * (double) shape.second().rows();
    for (ProblemShape.Side M : List.of(shape.first(), shape.second())) {
      numbers += 3 * M.shortSide() * M.width() + 4 * M.shortSide() * M.shortSide();
    }
    return Double.BYTES * numbers;
  }
}
