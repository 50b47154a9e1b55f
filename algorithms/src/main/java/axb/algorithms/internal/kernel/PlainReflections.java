package axb.algorithms.internal.kernel;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Householder QR by plain loops. EJML's will not do: it gives up on a zero column, and its pivoted
 * form stops at a rank of its own choosing.
 */
record PlainReflections() implements Reflections {
  @Override
  public void factor(DMatrixRMaj Mt, double[] tau) {
    for (int j = 0; j < tau.length; j++) {
      eliminate(Mt, j, tau);
    }
  }

  @Override
  public int[] factorWithPivots(DMatrixRMaj Mt, double[] tau) {
    int m = Mt.numCols;
    int[] order = IntStream.range(0, Mt.numRows).toArray();
    double[] spare = new double[m];
    for (int j = 0; j < tau.length; j++) {
      int pivot = longest(Mt, j);
      int column = order[pivot];
      order[pivot] = order[j];
      order[j] = column;
      System.arraycopy(Mt.data, pivot * m, spare, 0, m);
      System.arraycopy(Mt.data, j * m, Mt.data, pivot * m, m);
      System.arraycopy(spare, 0, Mt.data, j * m, m);
      eliminate(Mt, j, tau);
    }
    return order;
  }

  /** Returns the column, from j on, that is longest from row j down. */
  private static int longest(DMatrixRMaj Mt, int j) {
    int longest = j;
    double length = 0;
    for (int c = j; c < Mt.numRows; c++) {
      double norm = Norms.of(Mt.data, c * Mt.numCols + j, Mt.numCols - j, 1);
      if (norm > length) {
        length = norm;
        longest = c;
      }
    }
    return longest;
  }

  /** Finds the reflection that clears column j below the diagonal, and applies it to the rest. */
  private static void eliminate(DMatrixRMaj Mt, int j, double[] tau) {
    int diagonal = j * Mt.numCols + j;
    int below = Mt.numCols - j - 1;
    double rest = Norms.of(Mt.data, diagonal + 1, below, 1);
    if (rest == 0) {
      return;
    }
    double alpha = Mt.data[diagonal];
    double beta = -Math.copySign(Math.hypot(alpha, rest), alpha);
    tau[j] = (beta - alpha) / beta;
    Mt.data[diagonal] = beta;
    for (int i = 1; i <= below; i++) {
      Mt.data[diagonal + i] /= alpha - beta;
    }
    for (int c = j + 1; c < Mt.numRows; c++) {
      reflect(Mt, j, tau[j], Mt.data, c * Mt.numCols);
    }
  }

  @Override
  public void apply(DMatrixRMaj Mt, double[] tau, boolean transposed, DMatrixRMaj Ct) {
    for (int c = 0; c < Ct.numRows; c++) {
      for (int step = 0; step < tau.length; step++) {
        int j = transposed ? step : tau.length - 1 - step;
        reflect(Mt, j, tau[j], Ct.data, c * Ct.numCols);
      }
    }
  }

  /** Sets x −= τ·v·(vᵀx), where v is 1 at j and column j of M below that. */
  private static void reflect(DMatrixRMaj Mt, int j, double tau, double[] x, int first) {
    double[] v = Mt.data;
    int m = Mt.numCols;
    int column = j * m;
    double dot = x[first + j];
    for (int i = j + 1; i < m; i++) {
      dot += v[column + i] * x[first + i];
    }
    double share = tau * dot;
    x[first + j] -= share;
    for (int i = j + 1; i < m; i++) {
      x[first + i] -= share * v[column + i];
    }
  }

  @Override
  public void solve(DMatrixRMaj Rt, boolean transposed, DMatrixRMaj Ct) {
    for (int c = 0; c < Ct.numRows; c++) {
      if (transposed) {
        forward(Rt, Ct.data, c * Ct.numCols);
      } else {
        backward(Rt, Ct.data, c * Ct.numCols);
      }
    }
  }

  private static void forward(DMatrixRMaj Rt, double[] x, int first) {
    for (int j = 0; j < Rt.numRows; j++) {
      double rest = x[first + j];
      for (int i = 0; i < j; i++) {
        rest -= Rt.unsafe_get(j, i) * x[first + i];
      }
      x[first + j] = rest / Rt.unsafe_get(j, j);
    }
  }

  private static void backward(DMatrixRMaj Rt, double[] x, int first) {
    for (int j = Rt.numRows - 1; j >= 0; j--) {
      double known = x[first + j] / Rt.unsafe_get(j, j);
      x[first + j] = known;
      for (int i = 0; i < j; i++) {
        x[first + i] -= Rt.unsafe_get(j, i) * known;
      }
    }
  }
}
