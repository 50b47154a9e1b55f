package axb.algorithms.internal.measure;

import axb.algorithms.Status;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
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
 * <p>It works on the problem or its transpose, whichever has F split by rows.
 */
public final class Gauge {
  /** An X whose optimality is above this is no least-squares solution, whatever its method says. */
  public static final double WORST_OPTIMALITY = 1e-6;

  /** The residual in the user's units, and the optimality, which is NaN if A, B or F is zero. */
  public record Reading(double residual, double optimality) {}

  private final Problem problem;
  private final boolean transposed;
  private final Kernels kernels;

  /** ‖ÂᵀF̂B̂ᵀ‖, which rides along with the first measurement. */
  private @Nullable DoubleSupplier gradientAtZero;

  public Gauge(Problem problem) {
    this(problem, problem.kernels(3));
  }

  public Gauge(Problem problem, Kernels kernels) {
    this.transposed = !problem.F().byRows();
    this.problem = transposed ? problem.transposed() : problem;
    this.kernels = kernels;
  }

  /** Adds the measurement to an answer, and withdraws a claim of convergence that it refutes. */
  public Step<Answer> judge(Answer answer) {
    return measure(answer.X()).map(reading -> judged(answer, reading));
  }

  private Answer judged(Answer answer, Reading reading) {
    boolean solvedByZero = problem.isZero() && reading.residual() == problem.normOfF();
    double optimality = solvedByZero ? 0 : reading.optimality();
    Answer measured = answer.withMeasurement(reading.residual(), optimality);
    if (answer.status() != Status.CONVERGED || optimality <= WORST_OPTIMALITY) {
      return measured;
    }
    return measured.withStatus(
        Double.isFinite(reading.residual()) ? Status.NOT_CONVERGED : Status.DIVERGED,
        String.format(
            Locale.ROOT,
            "The method's X has optimality %.1e, above %.0e, so it is not a least-squares solution."
                + " Try another --method, or rescale the data.",
            optimality,
            WORST_OPTIMALITY));
  }

  /** Measures the whole X, given in the user's units. */
  public Step<Reading> measure(DMatrixRMaj X) {
    Tally last = tally();
    return enter(X, last).then(reading -> last.total().map(done -> reading.get()));
  }

  /** Carries out all sums but the last, which it enters in a tally that the caller completes. */
  public Step<Supplier<Reading>> enter(DMatrixRMaj X, Tally last) {
    return timesB(transposed ? Dense.of(X) : Dense.of(X).t())
        .then(this::residuals)
        .then(residuals -> gradients(residuals, last));
  }

  /** Returns the whole W = X̂B̂, as (B̂ᵀX̂ᵀ)ᵀ. */
  private Step<Dense> timesB(Dense Xt) {
    Factor Bt = problem.Bt();
    if (Bt.isIdentity()) {
      return Step.done(Dense.of(Units.scaled(problem.units(), Xt.t(), 0, 0)));
    }
    int first = Bt.byRows() ? 0 : Bt.offset();
    Dense own = Dense.of(Units.scaled(problem.units(), Bt.needed(Xt).t(), 0, first));
    Tally tally = tally();
    Supplier<DMatrixRMaj> Wt = Bt.times(tally, kernels, own.t());
    return tally.total().map(done -> Dense.of(Wt.get()).t());
  }

  /**
   * Returns R̂ = ÂW − F̂ and, the first time, F itself: this agent's rows of them if Â is split by
   * rows, else all rows.
   */
  private Step<List<Dense>> residuals(Dense W) {
    Factor A = problem.A();
    Factor F = problem.F();
    Dense ownF = F.block().dense();
    double toUnit = -1 / problem.units().F();
    if (A.byRows()) {
      Dense R = zerosLike(ownF);
      ownF.addTo(toUnit, R);
      A.block().multiplyAdd(kernels, 1, W, R);
      return Step.done(gradientAtZero == null ? List.of(R, ownF) : List.of(R));
    }
    Tally tally = tally();
    List<Supplier<DMatrixRMaj>> whole = new ArrayList<>();
    whole.add(
        tally.sum(
            F.rows(),
            F.columns(),
            R -> {
              A.block().multiplyAdd(kernels, 1, A.needed(W), Dense.of(R));
              ownF.addTo(toUnit, Dense.of(R).rows(F.offset(), F.size()));
            }));
    if (gradientAtZero == null) {
      whole.add(tally.rows(F.parts(), ownF.copy()));
    }
    return tally.total().map(done -> whole.stream().map(M -> Dense.of(M.get())).toList());
  }

  /** Sums G = ÂᵀR̂, and enters ‖R̂‖ and ‖GB̂ᵀ‖ in the last tally. */
  private Step<Supplier<Reading>> gradients(List<Dense> residuals, Tally last) {
    Factor A = problem.A();
    Factor F = problem.F();
    Dense R = residuals.get(0);
    DoubleSupplier residual = last.norm((A.byRows() ? R : R.rows(F.offset(), F.size())).norm());
    Tally tally = tally();
    List<Supplier<DMatrixRMaj>> sums = new ArrayList<>();
    for (Dense each : residuals) {
      sums.add(tallied(tally, A.t(), each));
    }
    return tally
        .total()
        .map(
            done -> {
              DoubleSupplier gradient = normTimesBt(Dense.of(sums.get(0).get()), last);
              if (gradientAtZero == null) {
                gradientAtZero = normTimesBt(Dense.of(sums.get(1).get()), last);
              }
              DoubleSupplier atZero = gradientAtZero;
              return () -> reading(residual, gradient, atZero);
            });
  }

  /** Multiplies at once, so that agents work side by side and not one after the other. */
  private Supplier<DMatrixRMaj> tallied(Tally tally, Factor M, Dense W) {
    DMatrixRMaj own = M.block().times(kernels, W);
    return M.byRows() ? tally.rows(M.parts(), own) : tally.sum(own);
  }

  /** Enters ‖GB̂ᵀ‖ = ‖B̂Gᵀ‖. */
  private DoubleSupplier normTimesBt(Dense G, Tally last) {
    Factor B = problem.Bt().t();
    if (B.isIdentity()) {
      return last.norm(G.columns(B.offset(), B.size()).norm());
    }
    if (B.byRows()) {
      return last.norm(Dense.of(B.block().times(kernels, G.t())).norm());
    }
    Supplier<DMatrixRMaj> product = tallied(last, B, B.needed(G.t()));
    return () -> Dense.of(product.get()).norm();
  }

  private Reading reading(DoubleSupplier residual, DoubleSupplier gradient, DoubleSupplier atZero) {
    double unit = problem.units().F();
    double scale =
        Math.max(atZero.getAsDouble() / unit, 1e-4 * problem.normOfA() * problem.normOfB());
    return new Reading(
        residual.getAsDouble() * unit,
        problem.isZero() ? Double.NaN : gradient.getAsDouble() / scale);
  }

  private static Dense zerosLike(Dense M) {
    return M.transposed()
        ? Dense.zeros(M.columns(), M.rows()).t()
        : Dense.zeros(M.rows(), M.columns());
  }

  private Tally tally() {
    return problem.agent().tree().tally();
  }
}
