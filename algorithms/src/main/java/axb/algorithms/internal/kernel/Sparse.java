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
    DMatrixSparseCSC S = turn ? CommonOps_DSCC.transpose(storage, null, null) : withOwnValues();
    Sparse result = new Sparse(S, transposed != turn);
    for (int j = 0; j < S.numCols; j++) {
      result.divide(j, divisors, first);
    }
    return result;
  }

  private DMatrixSparseCSC withOwnValues() {
    DMatrixSparseCSC S = new DMatrixSparseCSC(0, 0, 0);
    S.numRows = storage.numRows;
    S.numCols = storage.numCols;
    S.nz_length = storage.nz_length;
    S.col_idx = storage.col_idx;
    S.nz_rows = storage.nz_rows;
    S.indicesSorted = storage.indicesSorted;
    S.nz_values = Arrays.copyOf(storage.nz_values, storage.nz_length);
    return S;
  }

  private void divide(int stored, double[] divisors, int first) {
    for (int k = storage.col_idx[stored]; k < storage.col_idx[stored + 1]; k++) {
      storage.nz_values[k] /= divisors[first + (transposed ? storage.nz_rows[k] : stored)];
    }
  }

  @Override
  public void multiplyAdd(Kernels kernels, double alpha, Dense W, Dense target) {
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
        Dense.of(DMatrixRMaj.wrap(1, out.length, out)).t().addTo(1, y);
      }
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
