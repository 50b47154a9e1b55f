package axb.algorithms.internal.kernel;

import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.netlib.util.intW;

/**
 * Householder QR by panels, each applied as one block I − VTVᵀ (Schreiber and Van Loan, 1989). It
 * stores what {@code dgeqrf} stores, and is as fast on a full matrix. Unlike that routine it skips
 * the zeros below a panel and below a column of C, which are most of a merge of triangles.
 */
final class BlockReflections {
  /** From this many reflections on, skipping zeros saves more than the further calls cost. */
  static final int LEAST = 128;

  /** The number of reflections in a block. */
  private static final int PANEL = 32;

  /** Up to this many reflections are found one by one. */
  private static final int NARROW = 8;

  private final Kernels kernels;
  private final LAPACK library;
  private final DMatrixRMaj Mt;
  private final int m;
  private final double[] tau;

  /** Room for a panel, since netlib refuses a window that ends with its matrix. */
  private final double[] panel;

  private final double[] triangle = new double[PANEL * PANEL];
  private final Dense VtC;
  private final Dense TVtC;

  /** Prepares to work on M, and on matrices of up to this many columns. */
  BlockReflections(Lapack lapack, DMatrixRMaj Mt, double[] tau, int columns) {
    this.kernels = lapack.kernels();
    this.library = lapack.library();
    this.Mt = Mt;
    this.m = Mt.numCols;
    this.tau = tau;
    this.panel = new double[PANEL * m];
    this.VtC = Dense.zeros(columns, PANEL).t();
    this.TVtC = Dense.zeros(columns, PANEL).t();
  }

  /** Does what {@link Reflections#factor} does. */
  void factor() {
    for (int first = 0; first < tau.length; first += PANEL) {
      int end = Math.min(first + PANEL, tau.length);
      int bottom = bottom(first, end);
      factor(first, end, bottom);
      reflect(first, end, bottom, true, columns(Mt, end, Mt.numRows));
    }
  }

  private void factor(int first, int end, int bottom) {
    if (end - first <= NARROW) {
      int rows = bottom - first;
      load(first, end, rows);
      library.dgeqr2(rows, end - first, panel, 0, rows, tau, first, triangle, 0, new intW(0));
      for (int j = first; j < end; j++) {
        System.arraycopy(panel, (j - first) * rows, Mt.data, j * m + first, rows);
      }
      return;
    }
    int middle = (first + end) / 2;
    factor(first, middle, bottom);
    reflect(first, middle, bottom, true, columns(Mt, middle, end));
    factor(middle, end, bottom);
  }

  /** Replaces C by Q·C, or by Qᵀ·C. */
  void apply(boolean transposed, DMatrixRMaj Ct) {
    if (transposed) {
      forward(Ct);
    } else {
      backward(Ct);
    }
  }

  private void forward(DMatrixRMaj Ct) {
    for (int first = 0; first < tau.length; first += PANEL) {
      int end = Math.min(first + PANEL, tau.length);
      reflect(first, end, bottom(first, end), true, Dense.of(Ct).t());
    }
  }

  /** A block leaves alone the columns that end above it, so a triangle takes half the work. */
  private void backward(DMatrixRMaj Ct) {
    int[] heights = new int[Ct.numRows];
    for (int j = 0; j < heights.length; j++) {
      heights[j] = height(Ct.data, j, 0);
    }
    for (int first = (tau.length - 1) / PANEL * PANEL; first >= 0; first -= PANEL) {
      int end = Math.min(first + PANEL, tau.length);
      int from = 0;
      while (from < heights.length && heights[from] <= first) {
        from++;
      }
      reflect(first, end, bottom(first, end), false, columns(Ct, from, Ct.numRows));
    }
  }

  /** Applies the reflections from {@code first} to before {@code end}: C −= V·T·VᵀC, or with Tᵀ. */
  private void reflect(int first, int end, int bottom, boolean transposed, Dense columns) {
    if (columns.columns() == 0) {
      return;
    }
    int rows = bottom - first;
    int k = end - first;
    load(first, end, rows);
    for (int j = 0; j < k; j++) {
      Arrays.fill(panel, j * rows, j * rows + j, 0);
      panel[j * rows + j] = 1;
    }
    Arrays.fill(triangle, 0, k * k, 0);
    library.dlarft("F", "C", rows, k, panel, 0, rows, tau, first, triangle, 0, k);
    Dense V = Dense.of(DMatrixRMaj.wrap(k, rows, panel)).t();
    Dense T = Dense.of(DMatrixRMaj.wrap(k, k, triangle)).t();
    Dense C = columns.rows(first, rows);
    Dense W = VtC.rows(0, k).columns(0, C.columns());
    Dense TW = TVtC.rows(0, k).columns(0, C.columns());
    kernels.multiply(1, V.t(), C, false, W);
    kernels.multiply(1, transposed ? T.t() : T, W, false, TW);
    kernels.multiply(-1, V, TW, true, C);
  }

  /** Copies columns of M, from the diagonal entry of the first down, into the panel. */
  private void load(int first, int end, int rows) {
    for (int j = first; j < end; j++) {
      System.arraycopy(Mt.data, j * m + first, panel, (j - first) * rows, rows);
    }
  }

  private static Dense columns(DMatrixRMaj Ct, int from, int to) {
    return Dense.of(Ct).rows(from, to - from).t();
  }

  /** Returns the row from which a panel is zero, which is not above the end of its diagonal. */
  private int bottom(int first, int end) {
    int bottom = end;
    for (int j = end - 1; j >= first; j--) {
      bottom = height(Mt.data, j, bottom);
    }
    return bottom;
  }

  /** Returns the row from which a column is zero, or {@code least} if that is more. */
  private int height(double[] entries, int column, int least) {
    int height = m;
    while (height > least && entries[column * m + height - 1] == 0) {
      height--;
    }
    return height;
  }
}
