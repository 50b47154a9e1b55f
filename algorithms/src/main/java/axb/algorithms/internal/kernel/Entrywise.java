package axb.algorithms.internal.kernel;

import org.ejml.data.DMatrixRMaj;

/**
 * Linear combinations of arrays, entry by entry. The methods share this loop, so that the JIT
 * compiles it early and once. It uses one index for all arrays, which lets the JIT vectorise it.
 * EJML's loops call a getter for each entry, which is slow until then. A sum may be an operand.
 */
public final class Entrywise {
  /** Many short calls are compiled sooner, and once only, where a long loop is compiled twice. */
  private static final int STRIP = 512;

  private Entrywise() {}

  /** Sets sum = a·X + b·Y, for matrices of one shape. */
  public static void combine(double a, DMatrixRMaj X, double b, DMatrixRMaj Y, DMatrixRMaj sum) {
    combine(a, X.data, b, Y.data, sum.data, 0, sum.getNumElements());
  }

  /** Sets sum += a·X, for matrices of one shape. */
  public static void add(double a, DMatrixRMaj X, DMatrixRMaj sum) {
    combine(1, sum, a, X, sum);
  }

  /** Sets s = a·x + b·y, from one index to before another. */
  public static void combine(
      double a, double[] x, double b, double[] y, double[] s, int from, int to) {
    for (int left = to - from; left > 0; left -= STRIP) {
      strip(a, x, b, y, s, to - left, to - Math.max(0, left - STRIP));
    }
  }

  private static void strip(
      double a, double[] x, double b, double[] y, double[] s, int from, int to) {
    for (int k = from; k < to; k++) {
      s[k] = a * x[k] + b * y[k];
    }
  }
}
