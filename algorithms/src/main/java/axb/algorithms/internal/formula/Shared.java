package axb.algorithms.internal.formula;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A matrix whose Laplacian is taken: this agent's Vᵢ, and each neighbour's latest Vⱼ. */
final class Shared {
  private final DMatrixRMaj own;
  private final @Nullable Slot variable;
  private final double[] weights;
  private final double[][] theirs;

  Shared(DMatrixRMaj own, @Nullable Slot variable, double[] weights) {
    this.own = own;
    this.variable = variable;
    this.weights = weights;
    this.theirs = new double[weights.length][];
    Arrays.fill(theirs, own.data);
  }

  DMatrixRMaj outgoing() {
    return variable == null ? own : variable.value();
  }

  void incoming(int neighbour, DMatrixRMaj V) {
    if (V.numRows != own.numRows || V.numCols != own.numCols) {
      throw new IllegalStateException(
          "a Laplacian needs one shape at all agents, but a neighbour sent %sx%s for %sx%s"
              .formatted(V.numRows, V.numCols, own.numRows, own.numCols));
    }
    theirs[neighbour] = V.data;
  }

  /** Adds c·Σⱼ aᵢⱼ(Vᵢ − Vⱼ) to a range of entries, two neighbours at a time. */
  void addLaplacian(double c, double[] sum, int from, int to) {
    double[] v = own.data;
    int j = 0;
    for (; j + 1 < weights.length; j += 2) {
      double a = c * weights[j];
      double b = c * weights[j + 1];
      double[] x = theirs[j];
      double[] y = theirs[j + 1];
      for (int k = from; k < to; k++) {
        sum[k] += a * (v[k] - x[k]) + b * (v[k] - y[k]);
      }
    }
    if (j < weights.length) {
      double a = c * weights[j];
      double[] x = theirs[j];
      for (int k = from; k < to; k++) {
        sum[k] += a * (v[k] - x[k]);
      }
    }
  }
}
