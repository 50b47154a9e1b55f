package axb.algorithms.internal.method.formula;

import axb.algorithms.InputException;
import axb.algorithms.Settings;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.plugin.Algorithm;
import axb.algorithms.plugin.Iteration;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Site;
import axb.algorithms.plugin.Term;
import axb.algorithms.plugin.Variable;
import axb.algorithms.plugin.View;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Takes down what a flow or an iteration declares at one agent. */
public final class Definition implements Site {
  /** The name of the variable that counts an iteration's ticks. */
  static final String TICK = "tick";

  private final Surroundings around;
  private final boolean iterates;
  private final Kernels kernels;
  private final LocalProblem problem;
  private final Set<DMatrixRMaj> writable = new HashSet<>();
  private final List<FlowVariable> variables = new ArrayList<>();
  private final List<Instruction> lines = new ArrayList<>();
  private final List<FormulaLine> initial = new ArrayList<>();
  private boolean readsSettings;
  private @Nullable FlowVariable tick;

  private Definition(Surroundings around, boolean iterates, LocalProblem problem, Kernels kernels) {
    this.around = around;
    this.iterates = iterates;
    this.problem = problem;
    this.kernels = kernels;
  }

  /** Has an algorithm write down its formulas. */
  public static Definition of(
      Algorithm algorithm, Surroundings around, LocalProblem problem, Kernels kernels) {
    Definition site = new Definition(around, algorithm instanceof Iteration, problem, kernels);
    algorithm.define(site);
    if (site.iterates) {
      site.variables.forEach(site::requireNext);
    }
    return site;
  }

  /** A variable whose next value nothing sets would fall to zero unnoticed. */
  private void requireNext(FlowVariable variable) {
    if (lines.stream().noneMatch(Instruction.Custom.class::isInstance)
        && formulas().noneMatch(line -> line.target().storage().equals(variable.rate()))) {
      throw new IllegalArgumentException("no formula sets " + variable.name() + ".next()");
    }
  }

  private Stream<FormulaLine> formulas() {
    return lines.stream().filter(FormulaLine.class::isInstance).map(FormulaLine.class::cast);
  }

  /** Returns whether it has neither read the settings nor recorded code of its own. */
  public boolean hasOnlyFormulas() {
    return !readsSettings
        && lines.stream().noneMatch(Instruction.Custom.class::isInstance)
        && formulas().allMatch(line -> line.terms(Summand.Varying.class).isEmpty());
  }

  /** Returns the evaluation of the initial values. */
  public Runnable start() {
    if (initial.stream().anyMatch(line -> !line.terms(Summand.Laplacian.class).isEmpty())) {
      throw new IllegalArgumentException("an initial value cannot depend on the neighbours");
    }
    List<Runnable> formulas =
        initial.stream()
            .flatMap(line -> Statement.operations(line, Map.of(), kernels).stream())
            .toList();
    // No checkpoint holds a scratch matrix, so one that kept its value would spoil a resumed run.
    List<Dense> passing =
        initial.stream()
            .map(FormulaLine::target)
            .filter(target -> writable.contains(target.storage()))
            .toList();
    return () -> {
      formulas.forEach(Runnable::run);
      passing.forEach(Dense::clear);
    };
  }

  @Override
  public int id() {
    return around.id();
  }

  @Override
  public Layout layout() {
    return around.layout();
  }

  @Override
  public Settings settings() {
    readsSettings = true;
    return around.settings();
  }

  @Override
  public double degree() {
    return around.degree();
  }

  @Override
  public double lipschitz() {
    if (!iterates) {
      return Site.super.lipschitz();
    }
    if (!(Double.isFinite(around.lipschitz()) && Double.isFinite(1 / around.lipschitz()))) {
      throw new InputException(
          "the data are too large or too small for an iteration without scaling");
    }
    return around.lipschitz();
  }

  @Override
  public LongSupplier tick() {
    if (!iterates) {
      return Site.super.tick();
    }
    if (tick == null) {
      tick = declare(TICK, 1, 1);
      initially(tick);
      set(tick.next()).plus(tick).plus(new Operand(Dense.of(Dense.row(1))));
    }
    FlowVariable count = tick;
    return () -> (long) count.value().get(0);
  }

  @Override
  public View A() {
    return A(0);
  }

  @Override
  public View A(int term) {
    return problem.A().get(term);
  }

  @Override
  public View B() {
    return B(0);
  }

  @Override
  public View B(int term) {
    return problem.B().get(term);
  }

  @Override
  public View F() {
    return problem.F();
  }

  @Override
  public Term sum(IntFunction<Term> summand) {
    return new Sum(IntStream.range(0, layout().terms()).mapToObj(summand).toList());
  }

  @Override
  public Variable variable(String name, int rows, int columns) {
    if (name.equals("agent")
        || (iterates && name.equals(TICK))
        || variables.stream().anyMatch(other -> other.name().equals(name))) {
      throw new IllegalArgumentException("the variable name '" + name + "' is taken");
    }
    return declare(name, rows, columns);
  }

  private FlowVariable declare(String name, int rows, int columns) {
    FlowVariable variable = new FlowVariable(name, new DMatrixRMaj(rows, columns), iterates);
    variables.add(variable);
    writable.add(variable.rate());
    return variable;
  }

  @Override
  public View scratch(int rows, int columns) {
    Dense scratch = Dense.zeros(rows, columns);
    writable.add(scratch.storage());
    return new Operand(scratch);
  }

  @Override
  public View constant(Term term) {
    if (term instanceof Diagonal diagonal) {
      return diagonal;
    }
    List<Summand> parts = Sum.summands(term);
    if (parts.stream()
        .anyMatch(
            part ->
                part instanceof Summand.Laplacian
                    || part instanceof Summand.Varying
                    || !isConstant(part))) {
      throw new IllegalArgumentException("a constant can be made only of blocks and constants");
    }
    FormulaLine equation =
        new FormulaLine(Dense.zeros(parts.get(0).rows(), parts.get(0).columns()), false);
    parts.forEach(equation::plus);
    Statement.operations(equation, Map.of(), kernels).forEach(Runnable::run);
    return new Operand(equation.target());
  }

  @Override
  public View inverse(Term M, double shift) {
    return new Operand(LocalInverse.of(Operand.dense(constant(M)), shift, kernels));
  }

  @Override
  public Formula initially(View target) {
    Dense dense = Operand.dense(target);
    if (isConstant(new Summand.Multiple(1, dense))) {
      throw new IllegalArgumentException(
          "only a variable or a scratch matrix has an initial value");
    }
    FormulaLine equation = new FormulaLine(dense, false);
    initial.add(equation);
    return equation;
  }

  boolean isConstant(Summand term) {
    return Stream.concat(writable.stream(), variables.stream().map(FlowVariable::matrix))
        .map(Dense::of)
        .noneMatch(term::reads);
  }

  @Override
  public Formula set(View target) {
    return equation(target, false);
  }

  @Override
  public Formula add(View target) {
    return equation(target, true);
  }

  @Override
  public void prox(Variable X, double t) {
    if (!(t > 0 && Double.isFinite(t))) {
      throw new IllegalArgumentException("a proximal step needs a positive factor, not " + t);
    }
    LocalPenalty penalty = problem.penalty();
    if (penalty == null) {
      return;
    }
    if (!(X instanceof FlowVariable variable) || !penalty.fits(variable.value())) {
      throw new IllegalArgumentException(
          "a proximal step needs a %sx%s variable, like X"
              .formatted(penalty.rows(), penalty.columns()));
    }
    lines.add(new ProximalStep(variable, t, penalty, variable.value().createLike()));
  }

  @Override
  public void run(Runnable computation) {
    lines.add(new Instruction.Custom(computation));
  }

  private Formula equation(View target, boolean adds) {
    Dense dense = Operand.dense(target);
    if (!writable.contains(dense.storage())) {
      throw new IllegalArgumentException(
          "a formula can set only %s or a scratch matrix"
              .formatted(iterates ? "a next value" : "a derivative"));
    }
    FormulaLine equation = new FormulaLine(dense, adds);
    lines.add(equation);
    return equation;
  }

  Kernels kernels() {
    return kernels;
  }

  Set<DMatrixRMaj> writable() {
    return writable;
  }

  List<FlowVariable> variables() {
    return variables;
  }

  List<Instruction> lines() {
    return lines;
  }
}
