package axb.algorithms.internal.kernel;

/**
 * C = α·A·B, or C += α·A·B if {@code add}, by plain loops, which beat a call to BLAS on very small
 * matrices. A is rows × inner, and B is inner × columns.
 */
public record PlainProduct(
    double alpha, Strides A, Strides B, boolean add, Strides C, int rows, int inner, int columns) {
  /** From this many rows on, a matrix that is stored by columns is also read by columns. */
  private static final int LONG_COLUMN = 128;

  static void multiply(double alpha, Dense A, Dense B, boolean add, Dense C) {
    new PlainProduct(
            alpha,
            Strides.of(A),
            Strides.of(B),
            add,
            Strides.of(C),
            C.rows(),
            A.columns(),
            C.columns())
        .run(A.storage().data, B.storage().data, C.storage().data);
  }

  /** Multiplies the matrices that lie in these arrays. */
  public void run(double[] a, double[] b, double[] c) {
    if (inner == 1) {
      outer(a, b, c);
    } else if (columns == 1 && A.down() == 1 && rows >= LONG_COLUMN) {
      byColumns(a, b, c);
    } else {
      byDots(a, b, c);
    }
  }

  /** A column times a row has nothing to sum. An agent with one row of a block has many such. */
  private void outer(double[] a, double[] b, double[] c) {
    for (int i = 0; i < rows; i++) {
      double entry = a[A.at(i, 0)];
      for (int j = 0; j < columns; j++) {
        store(entry * b[B.at(0, j)], c, C.at(i, j));
      }
    }
  }

  /** Forms the sums of {@link #byDots} side by side, and so reads A in the order of its storage. */
  private void byColumns(double[] a, double[] b, double[] c) {
    double[] dots = new double[rows];
    for (int k = 0; k < inner; k++) {
      addColumn(a, A.at(0, k), b[B.at(k, 0)], dots);
    }
    for (int i = 0; i < rows; i++) {
      store(dots[i], c, C.at(i, 0));
    }
  }

  private static void addColumn(double[] a, int from, double factor, double[] dots) {
    for (int i = 0; i < dots.length; i++) {
      dots[i] += a[from + i] * factor;
    }
  }

  private void byDots(double[] a, double[] b, double[] c) {
    for (int i = 0; i < rows; i++) {
      int j = 0;
      // Two columns at a time share each entry of A and keep two sums in flight.
      for (; j + 1 < columns; j += 2) {
        double left = 0;
        double right = 0;
        for (int k = 0; k < inner; k++) {
          double entry = a[A.at(i, k)];
          left += entry * b[B.at(k, j)];
          right += entry * b[B.at(k, j + 1)];
        }
        store(left, c, C.at(i, j));
        store(right, c, C.at(i, j + 1));
      }
      if (j < columns) {
        double dot = 0;
        for (int k = 0; k < inner; k++) {
          dot += a[A.at(i, k)] * b[B.at(k, j)];
        }
        store(dot, c, C.at(i, j));
      }
    }
  }

  private void store(double dot, double[] c, int at) {
    c[at] = alpha * dot + (add ? c[at] : 0);
  }
}
