package axb.io.internal.input;

import axb.io.internal.format.common.Limits;
import axb.io.internal.format.common.Strings;
import axb.io.internal.format.common.Table;
import axb.io.internal.format.common.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** The changes that a regression makes to a table. A sparse table stays sparse. */
final class DesignMatrix {
  static final String INTERCEPT = "intercept";

  private DesignMatrix() {}

  /** Returns the table without these rows. */
  static Table without(BitSet dropped, Table table) {
    List<String> names = new Strings();
    for (int i = 0; i < table.rows().size(); i++) {
      if (!dropped.get(i)) {
        names.add(table.rows().get(i));
      }
    }
    return new Table(without(dropped, table.values()), names, table.columns(), table.ids());
  }

  private static DMatrix without(BitSet dropped, DMatrix matrix) {
    int rows = matrix.getNumRows() - dropped.cardinality();
    int columns = matrix.getNumCols();
    if (matrix instanceof DMatrixSparseCSC sparse) {
      int[] gaps = dropped.stream().toArray();
      Triplets kept = Triplets.withRoomFor(rows, columns, sparse.nz_length);
      Triplets.forEach(
          sparse,
          (i, j, value) -> {
            if (!dropped.get(i)) {
              int gapsAbove = -Arrays.binarySearch(gaps, i) - 1;
              kept.add(i - gapsAbove, j, value);
            }
          });
      return kept.toMatrix();
    }
    DMatrixRMaj kept = new DMatrixRMaj(rows, columns);
    for (int to = 0, from = dropped.nextClearBit(0); to < rows; to++) {
      System.arraycopy(
          ((DMatrixRMaj) matrix).data, from * columns, kept.data, to * columns, columns);
      from = dropped.nextClearBit(from + 1);
    }
    return kept;
  }

  /** Returns the table with a constant column before its own. */
  static Table withIntercept(Table table, double constant) {
    List<String> names = new ArrayList<>(table.columns());
    if (!names.isEmpty()) {
      names.add(0, INTERCEPT);
    }
    return new Table(withConstant(table.values(), constant), table.rows(), names, table.ids());
  }

  private static DMatrix withConstant(DMatrix matrix, double constant) {
    int rows = matrix.getNumRows();
    int columns = matrix.getNumCols();
    if (matrix instanceof DMatrixSparseCSC sparse) {
      Triplets wider = Triplets.withRoomFor(rows, columns + 1L, (long) sparse.nz_length + rows);
      for (int i = 0; i < rows && constant != 0; i++) {
        wider.add(i, 0, constant);
      }
      Triplets.forEach(sparse, (i, j, value) -> wider.add(i, j + 1, value));
      return wider.toMatrix();
    }
    Limits.checkDense(rows, columns + 1L);
    DMatrixRMaj wider = new DMatrixRMaj(rows, columns + 1);
    for (int i = 0; i < rows; i++) {
      wider.unsafe_set(i, 0, constant);
      System.arraycopy(
          ((DMatrixRMaj) matrix).data, i * columns, wider.data, i * (columns + 1) + 1, columns);
    }
    return wider;
  }
}
