package axb.algorithms.internal.kernel;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * A window on a dense matrix, perhaps transposed. Entry (i, j) is {@code data[offset + i·rowStride
 * + j·columnStride]}. It follows its storage if that is given another array.
 */
public record Dense(DMatrixRMaj storage, int offset, int rows, int columns, boolean transposed)
    implements Block {
  private static final int TILE = 32;

  public static Dense of(DMatrixRMaj matrix) {
    return new Dense(matrix, 0, matrix.numRows, matrix.numCols, false);
  }

  public static Dense zeros(int rows, int columns) {
    return of(new DMatrixRMaj(rows, columns));
  }

  /** Returns a matrix of one row on these numbers, which are not copied. */
  public static DMatrixRMaj row(double... numbers) {
    return DMatrixRMaj.wrap(1, numbers.length, numbers);
  }

  /** Returns a matrix of one column on these numbers, which are not copied. */
  public static DMatrixRMaj column(double... numbers) {
    return DMatrixRMaj.wrap(numbers.length, 1, numbers);
  }

  public int rowStride() {
    return transposed ? 1 : storage.numCols;
  }

  public int columnStride() {
    return transposed ? storage.numCols : 1;
  }

  /** Returns whether the window has whole rows of its storage, so that its entries are adjacent. */
  public boolean contiguous() {
    return (transposed ? rows : columns) == storage.numCols;
  }

  /** Returns whether this is its storage, whole and untransposed. */
  public boolean whole() {
    return !transposed && rows == storage.numRows && columns == storage.numCols;
  }

  public double get(int i, int j) {
    return storage.data[offset + i * rowStride() + j * columnStride()];
  }

  @Override
  public Dense t() {
    return new Dense(storage, offset, columns, rows, !transposed);
  }

  public Dense rows(int from, int count) {
    return new Dense(storage, offset + from * rowStride(), count, columns, transposed);
  }

  public Dense columns(int from, int count) {
    return new Dense(storage, offset + from * columnStride(), rows, count, transposed);
  }

  /** Sets target += α · this. */
  public void addTo(double alpha, Dense target) {
    if (target.transposed) {
      t().addTo(alpha, target.t());
      return;
    }
    if (offset == target.offset && isRun() && target.isRun()) {
      double[] sum = target.storage.data;
      Entrywise.combine(1, sum, alpha, storage.data, sum, offset, offset + rows * columns);
      return;
    }
    // Across orientations, tiles keep both matrices in cache.
    int width = transposed ? TILE : Math.max(1, columns);
    for (int top = 0; top < rows; top += TILE) {
      for (int left = 0; left < columns; left += width) {
        int count = Math.min(width, columns - left);
        for (int i = top; i < Math.min(rows, top + TILE); i++) {
          addRun(alpha, i, left, count, target);
        }
      }
    }
  }

  /** Returns whether the entries, read along the rows, follow each other in the storage. */
  private boolean isRun() {
    return (columns == 1 || columnStride() == 1) && (rows == 1 || rowStride() == columns);
  }

  private void addRun(double alpha, int i, int j, int count, Dense target) {
    double[] x = storage.data;
    double[] y = target.storage.data;
    int stride = columnStride();
    int from = offset + i * rowStride() + j * stride;
    int to = target.offset + i * target.rowStride() + j;
    for (int k = 0; k < count; k++) {
      y[to + k] += alpha * x[from + k * stride];
    }
  }

  /** Sets every entry to zero. */
  public void clear() {
    Dense plain = transposed ? t() : this;
    for (int i = 0; i < plain.rows && plain.columns > 0; i++) {
      int from = offset + i * storage.numCols;
      Arrays.fill(storage.data, from, from + plain.columns, 0);
    }
  }

  @Override
  public DMatrixRMaj copy() {
    DMatrixRMaj copy = new DMatrixRMaj(rows, columns);
    addTo(1, of(copy));
    return copy;
  }

  @Override
  public double[] columnNorms() {
    double[] squares = new double[columns];
    if (transposed) {
      for (int j = 0; j < columns; j++) {
        squares[j] = Norms.of(storage.data, offset + j * columnStride(), rows, 1);
      }
      return squares;
    }
    for (int i = 0; i < rows; i++) {
      addSquares(storage.data, offset + i * storage.numCols, squares);
    }
    for (int j = 0; j < columns; j++) {
      squares[j] = Norms.root(squares[j], storage.data, offset + j, rows, rowStride());
    }
    return squares;
  }

  private static void addSquares(double[] x, int from, double[] squares) {
    for (int j = 0; j < squares.length; j++) {
      squares[j] += x[from + j] * x[from + j];
    }
  }

  @Override
  public Dense dividedByColumn(double[] divisors, int first) {
    DMatrixRMaj result =
        transposed ? new DMatrixRMaj(columns, rows) : new DMatrixRMaj(rows, columns);
    for (int i = 0; i < result.numRows; i++) {
      divideRun(i, divisors, transposed ? first + i : first, transposed ? 0 : 1, result);
    }
    return transposed ? of(result).t() : of(result);
  }

  /** Divides the i-th stored row. The sum turns −0 into 0, as a copy does. */
  private void divideRun(int i, double[] divisors, int first, int step, DMatrixRMaj result) {
    double[] x = storage.data;
    double[] y = result.data;
    int from = offset + i * storage.numCols;
    int count = result.numCols;
    for (int j = 0; j < count; j++) {
      y[i * count + j] = (x[from + j] + 0.0) / divisors[first + j * step];
    }
  }

  @Override
  public void multiplyAdd(Kernels kernels, double alpha, Dense W, Dense target) {
    kernels.multiply(alpha, this, W, true, target);
  }

  /** Returns the Frobenius norm. */
  public double norm() {
    // An empty window may have very many columns, each of which would get a norm.
    return contiguous() || rows == 0 || columns == 0
        ? Norms.of(storage.data, offset, rows * columns, 1)
        : Norms.of(columnNorms());
  }
}
