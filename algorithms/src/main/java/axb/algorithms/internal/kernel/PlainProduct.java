package axb.algorithms.internal.kernel;

/** The matrix product by plain loops, which beat a call to BLAS on very small matrices. */
final class PlainProduct {
  private PlainProduct() {}

  /** Sets C = α·A·B, or C += α·A·B if {@code add}. C is not transposed. */
  static void multiply(double alpha, Dense A, Dense B, boolean add, Dense C) {
    double[] a = A.storage().data;
    double[] b = B.storage().data;
    double[] c = C.storage().data;
    int inner = A.columns();
    int columns = C.columns();
    int acrossA = A.columnStride();
    int downB = B.rowStride();
    int acrossB = B.columnStride();
    for (int i = 0; i < C.rows(); i++) {
      int rowOfA = A.offset() + i * A.rowStride();
      int rowOfC = C.offset() + i * C.rowStride();
      int j = 0;
      // Two columns at a time share each entry of A and keep two sums in flight.
      for (; j + 1 < columns; j += 2) {
        double left = 0;
        double right = 0;
        int at = B.offset() + j * acrossB;
        for (int k = 0; k < inner; k++, at += downB) {
          double entry = a[rowOfA + k * acrossA];
          left += entry * b[at];
          right += entry * b[at + acrossB];
        }
        c[rowOfC + j] = alpha * left + (add ? c[rowOfC + j] : 0);
        c[rowOfC + j + 1] = alpha * right + (add ? c[rowOfC + j + 1] : 0);
      }
      if (j < columns) {
        double dot = 0;
        for (int k = 0; k < inner; k++) {
          dot += a[rowOfA + k * acrossA] * b[B.offset() + j * acrossB + k * downB];
        }
        c[rowOfC + j] = alpha * dot + (add ? c[rowOfC + j] : 0);
      }
    }
  }
}
