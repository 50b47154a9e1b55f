package axb.algorithms.internal.measure;

import axb.algorithms.InputException;
import axb.algorithms.Scaling;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/**
 * One agent's share of the problem without its units: Â·X̂·B̂ = F/‖F‖, where Â has unit columns and
 * B̂ unit rows.
 *
 * @param A the factor Â
 * @param Bt the factor B̂ᵀ
 * @param F F as the user gave it; dividing it by {@code units.F()} is left to its uses
 * @param units the norms that were divided out, with 1 in place of 0
 * @param normOfA ‖Â‖, the root of its number of nonzero columns
 * @param normOfB ‖B̂‖
 * @param normOfF ‖F‖
 */
public record Problem(
    Agent agent,
    Factor A,
    Factor Bt,
    Factor F,
    Scaling units,
    double normOfA,
    double normOfB,
    double normOfF) {
  /** Finds the units, in one sum. */
  public static Step<Problem> of(Agent agent) {
    Factor A = Factor.left(agent);
    Factor Bt = Factor.right(agent);
    Factor F = Factor.target(agent);
    Tally tally = agent.tree().tally();
    Supplier<DMatrixRMaj> ofA = A.columnNorms(tally);
    Supplier<DMatrixRMaj> ofB = Bt.columnNorms(tally);
    DoubleSupplier ofF = tally.norm(F.block().dense().norm());
    return tally
        .decide(() -> Message.ofNumbers(toDivisors(ofA.get()), toDivisors(ofB.get())))
        .map(
            reply -> {
              double normOfF = ofF.getAsDouble();
              Scaling units = new Scaling(ofA.get().data, ofB.get().data, divisor(normOfF));
              double[] norms = reply.get(0).data;
              requireFinite("A", norms[0]);
              requireFinite("B", norms[1]);
              requireFinite("F", normOfF);
              Factor unitA = A.dividedByColumn(units.A());
              Factor unitBt = Bt.dividedByColumn(units.B());
              return new Problem(agent, unitA, unitBt, F, units, norms[0], norms[1], normOfF);
            });
  }

  /** At the root, before the norms go down: replaces zeros, and returns the unit matrix's norm. */
  private static double toDivisors(DMatrixRMaj norms) {
    double nonzero = 0;
    for (int j = 0; j < norms.numRows; j++) {
      nonzero += Double.isFinite(norms.get(j)) ? Math.signum(norms.get(j)) : Double.NaN;
      norms.set(j, divisor(norms.get(j)));
    }
    return Math.sqrt(nonzero);
  }

  private static double divisor(double norm) {
    return norm == 0 ? 1 : norm;
  }

  private static void requireFinite(String name, double norm) {
    if (!Double.isFinite(norm)) {
      throw new InputException(
          name + " has an entry that is NaN or infinite, or a norm above 1.8e308");
    }
  }

  /** Returns whether A, B or F is zero, so that X = 0 is a solution. */
  public boolean isZero() {
    return normOfA == 0 || normOfB == 0 || normOfF == 0;
  }

  /** Returns the answer to a problem that {@link #isZero}. The root's X goes to all. */
  public Step<Answer> zeroAnswer() {
    Layout layout = agent.layout();
    boolean root = agent.tree().isRoot();
    return agent
        .tree()
        .down(root ? Message.of(new DMatrixRMaj(layout.r(), layout.p())) : Message.of())
        .map(zero -> Answer.of(zero.get(0), 0).withMeasurement(normOfF, 0));
  }

  /**
   * Returns ‖D̂‖ / max(‖X̂‖, ‖F‖/(‖Â‖‖B̂‖)) for a difference D from X, both in the user's units.
   */
  public double relative(DMatrixRMaj difference, DMatrixRMaj X) {
    return relative(unitNorm(difference), X);
  }

  /** The same, given ‖D̂‖. */
  public double relative(double normOfDifference, DMatrixRMaj X) {
    double floor = isZero() ? 0 : 1 / (normOfA * normOfB);
    return normOfDifference / Math.max(unitNorm(X), floor);
  }

  private double unitNorm(DMatrixRMaj X) {
    return Dense.of(Units.scaled(units, Dense.of(X), 0, 0)).norm();
  }

  Problem withA(Factor other) {
    return new Problem(agent, other, Bt, F, units, normOfA, normOfB, normOfF);
  }

  /** Returns the same problem as B̂ᵀX̂ᵀÂᵀ = Fᵀ. */
  public Problem transposed() {
    return new Problem(agent, Bt, A, F.t(), Units.transposed(units), normOfB, normOfA, normOfF);
  }

  /**
   * Returns the kernels for a job that forms AXB and its like this many times. A sparse matrix has
   * no use for BLAS, and does not count.
   */
  public Kernels kernels(double products) {
    Layout layout = agent.layout();
    double a = ifDense((double) layout.storedOfA(), (double) layout.m() * layout.r());
    double b = ifDense((double) layout.storedOfB(), (double) layout.p() * layout.q());
    return Kernels.forWork(products * multiplications(layout, a, b));
  }

  private static double ifDense(double stored, double all) {
    return stored > all / 2 ? stored : 0;
  }

  /** Returns the multiplications in one dense A·(X·B) or (A·X)·B, whichever takes fewer. */
  public static double multiplications(Layout layout) {
    return multiplications(layout, (double) layout.storedOfA(), (double) layout.storedOfB());
  }

  private static double multiplications(Layout layout, double a, double b) {
    return Math.min(a * layout.q() + b * layout.r(), a * layout.p() + b * layout.m());
  }
}
