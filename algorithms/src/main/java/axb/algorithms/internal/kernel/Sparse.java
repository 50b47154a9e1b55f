package axb.algorithms.internal.kernel;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** A block in compressed columns, perhaps transposed. */
public record Sparse(DMatrixSparseCSC storage, boolean transposed) implements Block {
  /** With fewer entries in a row, starting the rows costs more than reading them in order saves. */
  private static final int SHORTEST_ROW = 4;

  /** With this many columns stored by rows, a product goes by rows, and copies no column. */
  private static final int WIDE = 32;

  /** Many short calls are compiled sooner, and once only, where a long loop is compiled twice. */
  private static final int RUN = 64;

  @Override
  public int rows() {
    return transposed ? storage.numCols : storage.numRows;
  }

  @Override
  public int columns() {
    return transposed ? storage.numRows : storage.numCols;
  }

  @Override
  public Sparse t() {
    return new Sparse(storage, !transposed);
  }

  @Override
  public DMatrixRMaj copy() {
    DMatrixRMaj dense = new DMatrixRMaj(storage.numRows, storage.numCols);
    DConvertMatrixStruct.convert(storage, dense);
    return transposed ? Dense.of(dense).t().copy() : dense;
  }

  @Override
  public double[] columnNorms() {
    DMatrixSparseCSC S = transposed ? CommonOps_DSCC.transpose(storage, null, null) : storage;
    double[] norms = new double[S.numCols];
    for (int j = 0; j < norms.length; j++) {
      norms[j] = Norms.of(S.nz_values, S.col_idx[j], S.col_idx[j + 1] - S.col_idx[j], 1);
    }
    return norms;
  }

  /**
   * The result has its own values, and is laid out for many products: a tall block is compressed by
   * rows, so that a product jumps about in the shorter vector. Others share this block's pattern.
   */
  @Override
  public Sparse dividedByColumn(double[] divisors, int first) {
    boolean turn =
        storage.numRows > storage.numCols && storage.nz_length / SHORTEST_ROW >= storage.numRows;
    return turn ? turned(divisors, first) : samePattern(divisors, first);
  }

  /** Divides and compresses the other way in one pass, where EJML's transpose would need two. */
  private Sparse turned(double[] divisors, int first) {
    DMatrixSparseCSC T = new DMatrixSparseCSC(storage.numCols, storage.numRows, storage.nz_length);
    T.nz_length = storage.nz_length;
    T.indicesSorted = true;
    for (int j = 0; j < storage.numCols; j++) {
      count(j, T.col_idx);
    }
    for (int i = 0; i < T.numCols; i++) {
      T.col_idx[i + 1] += T.col_idx[i];
    }
    int[] next = T.col_idx.clone();
    for (int j = 0; j < storage.numCols; j++) {
      deal(j, divisors, first, next, T);
    }
    return new Sparse(T, !transposed);
  }

  private void count(int stored, int[] lengths) {
    for (int k = storage.col_idx[stored]; k < storage.col_idx[stored + 1]; k++) {
      lengths[storage.nz_rows[k] + 1]++;
    }
  }

  private void deal(int stored, double[] divisors, int first, int[] next, DMatrixSparseCSC T) {
    for (int k = storage.col_idx[stored]; k < storage.col_idx[stored + 1]; k++) {
      int row = storage.nz_rows[k];
      int at = next[row]++;
      T.nz_rows[at] = stored;
      T.nz_values[at] = storage.nz_values[k] / divisors[first + (transposed ? row : stored)];
    }
  }

  private Sparse samePattern(double[] divisors, int first) {
    DMatrixSparseCSC S = new DMatrixSparseCSC(0, 0, 0);
    S.numRows = storage.numRows;
    S.numCols = storage.numCols;
    S.nz_length = storage.nz_length;
    S.col_idx = storage.col_idx;
    S.nz_rows = storage.nz_rows;
    S.indicesSorted = storage.indicesSorted;
    S.nz_values = new double[storage.nz_length];
    for (int j = 0; j < S.numCols; j++) {
      for (int k = S.col_idx[j]; k < S.col_idx[j + 1]; k++) {
        S.nz_values[k] = storage.nz_values[k] / divisors[first + (transposed ? S.nz_rows[k] : j)];
      }
    }
    return new Sparse(S, transposed);
  }

  @Override
  public Sparse minus(double[] shifts, int first) {
    DMatrixSparseCSC own = transposed ? CommonOps_DSCC.transpose(storage, null, null) : storage;
    DMatrixSparseCSC ones =
        DConvertMatrixStruct.convert(Dense.column(filled(rows())), (DMatrixSparseCSC) null, 0);
    DMatrixRMaj row = Dense.row(Arrays.copyOfRange(shifts, first, first + columns()));
    DMatrixSparseCSC offsets =
        CommonOps_DSCC.mult(
            ones, DConvertMatrixStruct.convert(row, (DMatrixSparseCSC) null, 0), null);
    return new Sparse(CommonOps_DSCC.add(1, own, -1, offsets, null, null, null), false);
  }

  private static double[] filled(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  @Override
  public void multiplyAdd(Kernels kernels, double alpha, Dense W, Dense target) {
    if (W.columns() >= WIDE && !W.transposed() && !target.transposed()) {
      addByEntries(alpha, W, target);
    } else {
      addByColumns(alpha, W, target);
    }
  }

  /** Each entry Sᵢⱼ adds a multiple of W's row j to the target's row i, so nothing is copied. */
  private void addByEntries(double alpha, Dense W, Dense target) {
    for (int j = 0; j < storage.numCols; j++) {
      for (int k = storage.col_idx[j]; k < storage.col_idx[j + 1]; k++) {
        int i = storage.nz_rows[k];
        W.rows(transposed ? i : j, 1)
            .addTo(alpha * storage.nz_values[k], target.rows(transposed ? j : i, 1));
      }
    }
  }

  private void addByColumns(double alpha, Dense W, Dense target) {
    for (int c = 0; c < W.columns(); c++) {
      Dense x = W.columns(c, 1);
      Dense y = target.columns(c, 1);
      double[] in = isArray(x) ? x.storage().data : x.t().copy().data;
      double[] out = isArray(y) ? y.storage().data : new double[y.rows()];
      if (transposed) {
        gather(alpha, in, out);
      } else {
        scatter(alpha, in, out);
      }
      if (!isArray(y)) {
        Dense.of(Dense.row(out)).t().addTo(1, y);
      }
    }
  }

  /**
   * Adds N·t to s and returns Nᵀs, for this block N, which must be transposed. Each row of N is
   * then stored in one piece, and serves the second product while it is still in the cache.
   */
  public double[] bothProducts(double[] t, double[] s) {
    double[] result = new double[columns()];
    for (int top = 0; top < rows(); top += RUN) {
      bothProducts(t, s, result, top, Math.min(rows(), top + RUN));
    }
    return result;
  }

  private void bothProducts(double[] t, double[] s, double[] result, int top, int end) {
    int[] starts = storage.col_idx;
    int[] places = storage.nz_rows;
    double[] values = storage.nz_values;
    for (int i = top; i < end; i++) {
      s[i] += dot(values, places, starts[i], starts[i + 1], t);
      add(s[i], values, places, starts[i], starts[i + 1], result);
    }
  }

  private static boolean isArray(Dense column) {
    return column.offset() == 0 && column.rowStride() == 1;
  }

  /** Sets y += α·S·x. */
  private void scatter(double alpha, double[] x, double[] y) {
    int[] starts = storage.col_idx;
    for (int j = 0; j < storage.numCols; j++) {
      add(alpha * x[j], storage.nz_values, storage.nz_rows, starts[j], starts[j + 1], y);
    }
  }

  /** Sets y += α·Sᵀ·x. */
  private void gather(double alpha, double[] x, double[] y) {
    int[] starts = storage.col_idx;
    for (int j = 0; j < storage.numCols; j++) {
      y[j] += alpha * dot(storage.nz_values, storage.nz_rows, starts[j], starts[j + 1], x);
    }
  }

  private static void add(double a, double[] values, int[] places, int from, int to, double[] y) {
    for (int k = from; k < to; k++) {
      y[places[k]] += a * values[k];
    }
  }

  private static double dot(double[] values, int[] places, int from, int to, double[] x) {
    double dot = 0;
    for (int k = from; k < to; k++) {
      dot += values[k] * x[places[k]];
    }
    return dot;
  }
}
