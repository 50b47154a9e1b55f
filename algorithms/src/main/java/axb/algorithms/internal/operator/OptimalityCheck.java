package axb.algorithms.internal.operator;

import static java.util.Objects.requireNonNull;

import axb.algorithms.Status;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Measures an X, by three sums over the tree, or four where A is split by columns. With R = AXB −
 * F:
 *
 * <pre>
 * residual   = ‖R‖
 * optimality = ‖ÂᵀRB̂ᵀ‖ / max(‖ÂᵀFB̂ᵀ‖, 1e-4·‖Â‖‖F‖‖B̂‖)
 * </pre>
 *
 * <p>With several terms, ÂᵀRB̂ᵀ stands for their sum, which is the {@link Operator}'s adjoint. With
 * a penalty, the proximal gradient takes its place, and the residual stays the data's.
 */
public final class OptimalityCheck {
  /** An X whose optimality is above this is no least-squares solution, whatever its method says. */
  public static final double WORST_OPTIMALITY = 1e-6;

  /** The residual in the user's units, and the optimality, which is NaN if A, B or F is zero. */
  public record Reading(double residual, double optimality) {}

  private final ScaledProblem problem;
  private final Operator operator;

  /** ‖ÂᵀFB̂ᵀ‖, which rides along with the first measurement. */
  private @Nullable DoubleSupplier gradientAtZero;

  public OptimalityCheck(ScaledProblem problem) {
    this(problem, problem.kernels(3));
  }

  public OptimalityCheck(ScaledProblem problem, Kernels kernels) {
    this.problem = problem;
    this.operator = new Operator(problem, kernels);
  }

  /** Takes ‖ÂᵀFB̂ᵀ‖ from a method that has it as a by-product, which saves a pass over F. */
  public OptimalityCheck knowing(double normOfGradientAtZero) {
    gradientAtZero = () -> normOfGradientAtZero;
    return this;
  }

  /** Adds the measurement to an answer, and withdraws a claim of convergence that it refutes. */
  public Step<Answer> judge(Answer answer) {
    return measure(answer.X()).map(reading -> judged(answer, reading));
  }

  /** The same, with the warning of {@link GradedRows} for no further sum. */
  public Step<Answer> judgeWithRows(Answer answer) {
    Tally last = tally();
    UnaryOperator<Answer> warn = GradedRows.enter(problem, last);
    return enter(answer.X(), last)
        .then(reading -> last.total().map(done -> warn.apply(judged(answer, reading.get()))));
  }

  /** Does what {@link #judge} does, given the measurement. */
  public Answer judged(Answer answer, Reading reading) {
    // Where A or B is zero every X is a solution. Where only F is, the residual must vanish.
    boolean solvedByZero =
        problem.isZero()
            && reading.residual()
                <= (problem.size() == 0 ? Double.MAX_VALUE : problem.roundingOf(answer.X()));
    double optimality = solvedByZero ? 0 : reading.optimality();
    Answer measured = answer.withMeasurement(reading.residual(), optimality);
    if (answer.status() != Status.CONVERGED
        || optimality <= WORST_OPTIMALITY
        || optimality <= WORST_OPTIMALITY + roundingOfOptimality(answer.X())) {
      return measured;
    }
    Status status = Double.isFinite(reading.residual()) ? Status.NOT_CONVERGED : Status.DIVERGED;
    if (!Double.isFinite(optimality)) {
      return measured.withStatus(
          status, "X or its check lies outside the range of a double. Rescale A, B or F.");
    }
    return measured.withStatus(
        status,
        String.format(
            Locale.ROOT,
            "The method's X has optimality %.1e, above %.0e, so it is not a least-squares solution."
                + " Try another --method, or rescale the data.",
            optimality,
            WORST_OPTIMALITY));
  }

  /**
   * Returns the optimality that the right X can have because it is rounded, about ε‖Â‖²‖X̂‖‖B̂‖².
   * An X whose rounding outweighs F gets no such allowance.
   */
  private double roundingOfOptimality(DMatrixRMaj X) {
    double rounding = problem.roundingOf(X);
    double sums = Math.sqrt(Math.max(problem.F().rows(), problem.F().columns()));
    return rounding < 1 && !problem.isZero() ? sums * rounding * problem.size() / scale() : 0;
  }

  /** Measures the whole X, given in the user's units. */
  public Step<Reading> measure(DMatrixRMaj X) {
    Tally last = tally();
    return enter(X, last).then(reading -> last.total().map(done -> reading.get()));
  }

  /** Carries out all sums but the last, which it enters in a tally that the caller completes. */
  public Step<Supplier<Reading>> enter(DMatrixRMaj X, Tally last) {
    return operator
        .residual(X, gradientAtZero == null)
        .then(residual -> gradients(X, residual, last));
  }

  /** Sums G = ÂᵀR̂, and enters ‖R̂‖ and ‖GB̂ᵀ‖ in the last tally. */
  private Step<Supplier<Reading>> gradients(DMatrixRMaj X, Residual R, Tally last) {
    Tally tally = tally();
    Supplier<List<Dense>> G = R.gradient(tally);
    Supplier<List<Dense>> atZero = gradientAtZero == null ? R.gradientAtZero(tally) : G;
    return tally
        .total()
        .map(
            done -> {
              DoubleSupplier residual = last.norm(R.ownNorm());
              DoubleSupplier gradient = normOfGradient(X, G.get(), last);
              if (gradientAtZero == null) {
                gradientAtZero = operator.normTimesBt(atZero.get(), last);
              }
              return () -> reading(residual.getAsDouble(), gradient.getAsDouble());
            });
  }

  private DoubleSupplier normOfGradient(DMatrixRMaj X, List<Dense> G, Tally last) {
    if (problem.penalty().isNone()) {
      return operator.normTimesBt(G, last);
    }
    Supplier<Dense> whole = operator.timesBt(G, last);
    Dense scaled = Dense.of(Units.scaled(problem.units(), Dense.of(X), 0, 0));
    return () -> problem.scaledPenalty().proximalGradient(scaled, whole.get()).norm();
  }

  /** Returns the reading for ‖R̂‖ and ‖ÂᵀR̂B̂ᵀ‖, with R̂ = R/‖F‖, once ‖ÂᵀFB̂ᵀ‖ is known. */
  public Reading reading(double residual, double gradient) {
    return new Reading(
        residual * problem.units().F(), problem.isZero() ? Double.NaN : gradient / scale());
  }

  private double scale() {
    double atZero = requireNonNull(gradientAtZero).getAsDouble() / problem.units().F();
    double floor = 1e-4 * problem.scaling().normOfA() * problem.scaling().normOfB();
    return Math.max(Math.max(atZero, floor), distanceOfBoundsFromZero());
  }

  /** Bounds that exclude zero force a gradient of about this size, however small F is. */
  private double distanceOfBoundsFromZero() {
    if (problem.penalty().lower() <= 0 && problem.penalty().upper() >= 0) {
      return 0;
    }
    Dense zero = Dense.zeros(problem.A().columns(), problem.Bt().columns());
    // A ridge is left out, since a large one would hide the error of the entries that are free.
    ScaledPenalty bounds = new ScaledPenalty(problem.penalty().withRidge(0), problem.units());
    return bounds.proximalGradient(zero, zero).norm();
  }

  private Tally tally() {
    return problem.agent().tree().tally();
  }
}
