package axb.algorithms.internal.method.formula;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * One loop or product of a formula, ready to be run again and again without allocating. The loops
 * take two terms at once, in the shapes that the JIT turns into vectors. Each runs over the whole
 * matrix, because memory delivers long runs faster than strips that would stay in cache.
 */
sealed interface Operation extends Runnable {
  /** Sets or adds a·X + b·Y. */
  record Multiples(double a, DMatrixRMaj X, double b, DMatrixRMaj Y, boolean add, DMatrixRMaj sum)
      implements Operation {
    @Override
    public void run() {
      double[] x = X.data;
      double[] y = Y.data;
      double[] s = sum.data;
      int size = sum.getNumElements();
      if (add) {
        for (int k = 0; k < size; k++) {
          s[k] += a * x[k] + b * y[k];
        }
      } else {
        for (int k = 0; k < size; k++) {
          s[k] = a * x[k] + b * y[k];
        }
      }
    }
  }

  /** Sets or adds c·Σⱼ aᵢⱼ(Vᵢ − Vⱼ), where each Vⱼ is at this place in a neighbour's message. */
  record Differences(
      double c, DMatrixRMaj V, FlowInbox inbox, int place, boolean add, DMatrixRMaj sum)
      implements Operation {
    @Override
    public void run() {
      double[] weights = inbox.weights();
      if (weights.length == 0 && !add) {
        Arrays.fill(sum.data, 0);
      }
      for (int j = 0; j < weights.length; j += 2) {
        boolean pair = j + 1 < weights.length;
        double[] x = inbox.entries(j, place, V.numRows, V.numCols);
        double[] y = pair ? inbox.entries(j + 1, place, V.numRows, V.numCols) : V.data;
        twoNeighbours(c * weights[j], x, pair ? c * weights[j + 1] : 0, y, add || j > 0);
      }
    }

    private void twoNeighbours(double a, double[] x, double b, double[] y, boolean started) {
      double[] v = V.data;
      double[] s = sum.data;
      int size = sum.getNumElements();
      if (started) {
        for (int k = 0; k < size; k++) {
          s[k] += a * (v[k] - x[k]) + b * (v[k] - y[k]);
        }
      } else {
        for (int k = 0; k < size; k++) {
          s[k] = a * (v[k] - x[k]) + b * (v[k] - y[k]);
        }
      }
    }
  }

  /** Sets or adds c·U·V. */
  record Multiplication(Kernels kernels, double c, Dense U, Dense V, boolean add, Dense sum)
      implements Operation {
    @Override
    public void run() {
      kernels.multiply(c, U, V, add, sum);
    }
  }

  /** Sets or adds c·V, where V or the sum is transposed, or is a part of a matrix. */
  record WindowMultiple(double c, Dense V, boolean add, Dense sum) implements Operation {
    @Override
    public void run() {
      if (!add) {
        sum.clear();
      }
      V.addTo(c, sum);
    }
  }
}
