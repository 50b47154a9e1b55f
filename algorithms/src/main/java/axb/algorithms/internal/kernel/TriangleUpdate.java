package axb.algorithms.internal.kernel;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * Householder QR of a triangle R on top of further rows C, in place, as in LAPACK's dtpqrt, which
 * netlib lacks. A few columns at a time are factored, and the others follow by matrix products. The
 * zeros of R cost nothing, and C is never transposed. An instance is for one thread.
 */
public final class TriangleUpdate {
  /** Narrower strips spend their time in calls, and wider ones outside the matrix products. */
  private static final int STRIP = 8;

  private final Kernels kernels;
  private final Reflections reflections;

  /** A strip of R's and C's columns, transposed, and then its reflections. */
  private final DMatrixRMaj strip = new DMatrixRMaj(0, 0);

  private final DMatrixRMaj overlaps = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj W = new DMatrixRMaj(0, 0);

  public TriangleUpdate(Kernels kernels) {
    this.kernels = kernels;
    this.reflections = Reflections.of(kernels);
  }

  /**
   * Returns whether R is a square upper triangle, and the rows need none of {@link Qr}'s pivots.
   */
  public static boolean suits(DMatrixRMaj R, Dense C) {
    if (R.numRows != R.numCols || !MatrixFeatures_DDRM.isUpperTriangle(R, 0, 0)) {
      return false;
    }
    double[] lengths = Arrays.copyOf(C.t().columnNorms(), C.rows() + R.numRows);
    System.arraycopy(Dense.of(R).t().columnNorms(), 0, lengths, C.rows(), R.numRows);
    return !Qr.isGraded(lengths, R.numCols);
  }

  /**
   * Replaces the square upper triangle R by one with the cross-products RᵀR + CᵀC, and overwrites
   * C, which is not transposed.
   */
  public void fold(DMatrixRMaj R, Dense C) {
    int n = R.numCols;
    for (int first = 0; first < n; first += STRIP) {
      int count = Math.min(STRIP, n - first);
      double[] tau = factorStrip(R, C.columns(first, count), first);
      if (first + count < n) {
        reflect(tau, R, first, C.columns(first + count, n - first - count));
      }
    }
  }

  /** Clears these columns of C against R's diagonal block from {@code first} on. Returns the τᵢ. */
  private double[] factorStrip(DMatrixRMaj R, Dense columns, int first) {
    int count = columns.columns();
    strip.reshape(count, count + columns.rows());
    Dense corner = Dense.of(R).rows(first, count).columns(first, count);
    for (int j = 0; j < count; j++) {
      gather(corner, j, strip.data, j * strip.numCols);
      gather(columns, j, strip.data, j * strip.numCols + count);
    }
    double[] tau = new double[count];
    reflections.factor(strip, tau);
    // The zeros below the corner's diagonal have stayed zeros.
    for (int i = 0; i < count; i++) {
      gather(Dense.of(strip), i, R.data, R.getIndex(first + i, first));
    }
    return tau;
  }

  private static void gather(Dense M, int column, double[] target, int to) {
    double[] source = M.storage().data;
    int stride = M.rowStride();
    int from = M.offset() + column;
    for (int i = 0; i < M.rows(); i++) {
      target[to + i] = source[from + i * stride];
    }
  }

  /**
   * Applies the strip's reflections to the later columns. Reflection i has a 1 in row i of R and
   * the vector vᵢ in C, so
   *
   * <pre>
   * wᵢ = τᵢ·(Rᵢ + vᵢᵀC − Σₗ (vᵢᵀvₗ)·wₗ) over l &lt; i,    Rᵢ −= wᵢ,    C −= V·W
   * </pre>
   */
  private void reflect(double[] tau, DMatrixRMaj R, int first, Dense C) {
    int count = tau.length;
    int width = C.columns();
    Dense Vt = Dense.of(strip).columns(count, C.rows());
    overlaps.reshape(count, count);
    W.reshape(count, width);
    kernels.multiply(1, Vt, Vt.t(), false, Dense.of(overlaps));
    kernels.multiply(1, Vt, C, false, Dense.of(W));
    for (int i = 0; i < count; i++) {
      for (int l = 0; l < i; l++) {
        subtract(overlaps.unsafe_get(i, l), W.data, l * width, i * width, width);
      }
      finishRow(tau[i], i * width, R.data, R.getIndex(first + i, first + count), width);
    }
    kernels.multiply(-1, Vt.t(), Dense.of(W), true, C);
  }

  private static void subtract(double factor, double[] w, int from, int to, int count) {
    for (int j = 0; j < count; j++) {
      w[to + j] -= factor * w[from + j];
    }
  }

  private void finishRow(double tau, int inW, double[] r, int inR, int count) {
    double[] w = W.data;
    for (int j = 0; j < count; j++) {
      w[inW + j] = tau * (w[inW + j] + r[inR + j]);
      r[inR + j] -= w[inW + j];
    }
  }
}
