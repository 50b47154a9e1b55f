package axb.algorithms.internal.method.qr;

import axb.algorithms.Penalty;
import axb.algorithms.internal.driver.RunStatistics;
import axb.algorithms.internal.kernel.Block;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.method.apg.Apg;
import axb.algorithms.internal.operator.OptimalityCheck;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import axb.algorithms.plugin.Tree;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;

/**
 * One agent's run of a problem with terms, a penalty or missing cells: the {@link Reduction}, the
 * root's solution, which takes no round, and the check of X on the blocks.
 */
final class RootRun {
  private final ScaledProblem problem;
  private final ReducedShape shape;
  private final Kernels kernels;
  private final Tree tree;

  private RootRun(ScaledProblem problem, ReducedShape shape, double work) {
    this.problem = problem;
    this.shape = shape;
    this.kernels = Kernels.forWork(work + QrMethod.condensing(shape.layout()));
    this.tree = problem.agent().tree();
  }

  static Step<Answer> solve(ScaledProblem given, ReducedShape shape) {
    if (given.isZero()) {
      return given
          .zeroAnswer()
          .map(
              zero ->
                  given.penalty().choosesRidge()
                      ? Caveat.NO_RIDGE_MATTERS.addTo(zero.withRidge(0))
                      : zero);
    }
    return given.centred().then(centred -> new RootRun(centred, shape, shape.work()).run());
  }

  private Step<Answer> run() {
    return RunStatistics.of(problem.agent()).count(this::find).then(this::judged);
  }

  private Step<RootSolution> find() {
    return cellsThatCount()
        .then(
            cells ->
                Reduction.of(problem, shape, kernels)
                    .then(
                        reduced ->
                            tree.isRoot()
                                ? solveAtRoot(reduced, cells).map(RootSolution::toMessage)
                                : Step.done(Message.of())))
        .then(tree::down)
        .map(RootSolution::from);
  }

  /** Ends, at the root, with GCV's N. A row of weight 0 is no observation. */
  private Step<Double> cellsThatCount() {
    Layout layout = shape.layout();
    if (!problem.penalty().choosesRidge() || layout.ofWeights().isEmpty()) {
      return Step.done((double) layout.originalRows() * layout.q());
    }
    Tally tally = tree.tally();
    DoubleSupplier rows = tally.sum(problem.agent().problem().positiveWeights());
    return tally.collect().map(done -> tree.isRoot() ? rows.getAsDouble() * layout.q() : 0);
  }

  private Step<RootSolution> solveAtRoot(RootProblem reduced, double cells) {
    return switch (shape.way()) {
      case FILTER -> Step.done(filter(reduced, cells));
      case SCHUR ->
          SchurForm.solve(shape.layout(), reduced, kernels)
              .map(X -> Step.done(solution(X.copy(), List.of())))
              .orElseGet(
                  () -> new RootRun(problem, shape, shape.workIfSingular()).singular(reduced));
      case KRONECKER -> kronecker(reduced);
      case ITERATION -> Step.done(iterate(reduced, List.of()));
    };
  }

  private Step<RootSolution> singular(RootProblem reduced) {
    return shape.generalWay() == ReducedShape.Way.KRONECKER
        ? kronecker(reduced)
        : Step.done(iterate(reduced, List.of(Caveat.NOT_SHORTEST)));
  }

  private RootSolution filter(RootProblem reduced, double cells) {
    Penalty penalty = problem.penalty();
    double threshold = Math.max(problem.A().rankThreshold(), problem.Bt().rankThreshold());
    RidgeFilter filter = new RidgeFilter(reduced, penalty.freeRows(), threshold, kernels);
    if (!penalty.choosesRidge()) {
      return solution(filter.solve(penalty.ridge()), List.of());
    }
    Gcv.Choice choice = filter.crossValidation(cells).minimum();
    return new RootSolution(
        filter.solve(choice.ridge()), choice.ridge(), choice.curve(), choice.caveats());
  }

  private Step<RootSolution> kronecker(RootProblem reduced) {
    Dense X = Dense.zeros(shape.layout().r(), shape.layout().p());
    SortedSet<Caveat> caveats = new TreeSet<>();
    return kronecker(reduced, 0, X, caveats)
        .map(
            done ->
                solution(
                    problem.scaledPenalty().inUserUnits(X),
                    caveats.isEmpty() ? List.of() : List.of(caveats.last())));
  }

  /** Fills in X̂ from this column on. */
  private Step<Step.Unit> kronecker(RootProblem reduced, int first, Dense X, Set<Caveat> caveats) {
    if (first == X.columns()) {
      return Step.done();
    }
    RootProblem part = shape.fallsApart() ? reduced.column(first) : reduced;
    return KroneckerForm.solve(part.scaled(problem.scaling(), first), first, problem, kernels)
        .then(
            solved -> {
              solved.X().addTo(1, X.columns(first, solved.X().columns()));
              if (!solved.unique()) {
                boolean shortest = solved.leastNorm() && !problem.isCentred();
                caveats.add(shortest ? Caveat.NOT_UNIQUE : Caveat.NOT_SHORTEST);
              }
              return kronecker(reduced, first + solved.X().columns(), X, caveats);
            });
  }

  private RootSolution iterate(RootProblem reduced, List<Caveat> known) {
    RootProblem scaled = reduced.scaled(problem.scaling(), 0);
    Apg.LocalSolution found =
        Apg.solveLocally(
            scaled.T().stream().map(Block::dense).toList(),
            scaled.S().stream().map(Block::dense).toList(),
            scaled.K(),
            scaled.observed(),
            problem.scaledPenalty(),
            kernels);
    return solution(
        problem.scaledPenalty().inUserUnits(found.X()),
        found.converged() ? known : List.of(Caveat.UNFINISHED));
  }

  private RootSolution solution(DMatrixRMaj X, List<Caveat> caveats) {
    return new RootSolution(X, problem.penalty().ridge(), new TreeMap<>(), caveats);
  }

  private Step<Answer> judged(RootSolution found) {
    Answer answer = found.toAnswer().withKernels(kernels.name()).withScaled(true);
    return new OptimalityCheck(problem.withRidge(found.ridge()), kernels)
        .judge(problem.penalty().choosesRidge() ? answer.withRidge(found.ridge()) : answer)
        .map(checked -> checked.withX(problem.offsets().toUser(checked.X())));
  }
}
