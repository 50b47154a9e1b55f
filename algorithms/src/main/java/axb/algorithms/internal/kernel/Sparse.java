package axb.algorithms.internal.kernel;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** A block in compressed columns, perhaps transposed. */
public record Sparse(DMatrixSparseCSC storage, boolean transposed) implements Block {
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

  /** The result has its own values and shares this block's pattern. */
  @Override
  public Sparse dividedByColumn(double[] divisors, int first) {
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
  public void multiplyAdd(Kernels kernels, double alpha, Dense W, Dense target) {
    for (int c = 0; c < W.columns(); c++) {
      if (transposed) {
        gather(alpha, W.columns(c, 1), target.columns(c, 1));
      } else {
        scatter(alpha, W.columns(c, 1), target.columns(c, 1));
      }
    }
  }

  /** Sets y += α·S·x for single columns x and y. */
  private void scatter(double alpha, Dense x, Dense y) {
    double[] out = y.storage().data;
    int offset = y.offset();
    int stride = y.rowStride();
    for (int j = 0; j < storage.numCols; j++) {
      double factor = alpha * x.get(j, 0);
      for (int k = storage.col_idx[j]; k < storage.col_idx[j + 1]; k++) {
        out[offset + storage.nz_rows[k] * stride] += factor * storage.nz_values[k];
      }
    }
  }

  /** Sets y += α·Sᵀ·x for single columns x and y. */
  private void gather(double alpha, Dense x, Dense y) {
    double[] in = x.storage().data;
    int offset = x.offset();
    int stride = x.rowStride();
    for (int j = 0; j < storage.numCols; j++) {
      double dot = 0;
      for (int k = storage.col_idx[j]; k < storage.col_idx[j + 1]; k++) {
        dot += storage.nz_values[k] * in[offset + storage.nz_rows[k] * stride];
      }
      y.storage().data[y.offset() + j * y.rowStride()] += alpha * dot;
    }
  }
}
