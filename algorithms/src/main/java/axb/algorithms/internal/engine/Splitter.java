package axb.algorithms.internal.engine;

import axb.algorithms.Blocks;
import axb.algorithms.InputException;
import axb.algorithms.Structure;
import axb.algorithms.internal.kernel.Block;
import axb.algorithms.plugin.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Hands out the blocks of whole matrices. It computes nothing on them. */
public final class Splitter {
  private Splitter() {}

  /** Returns each of n agents' blocks, split evenly and in order. Without B, B = I. */
  public static List<Blocks> split(
      DMatrix A, @Nullable DMatrix B, DMatrix F, Structure structure, int n) {
    if (A.getNumRows() != F.getNumRows()) {
      throw misfit("A", A, F, "rows");
    }
    if (B != null && (B.getNumCols() != F.getNumCols() || B.getNumRows() == 0)) {
      throw misfit("B", B, F, "columns");
    }
    List<DMatrix> ofA = blocks(A, structure.rowsOfA(), n);
    List<DMatrix> ofB = B == null ? List.of() : blocks(B, structure.rowsOfB(), n);
    List<DMatrix> ofF = blocks(F, structure.rowsOfF(), n);
    return IntStream.range(0, n)
        .mapToObj(i -> new Blocks(ofA.get(i), B == null ? null : ofB.get(i), ofF.get(i)))
        .toList();
  }

  private static InputException misfit(String name, DMatrix M, DMatrix F, String dimension) {
    return new InputException(
        "%s is %sx%s and F is %sx%s; in AXB = F they must have as many %s as each other"
            .formatted(
                name, M.getNumRows(), M.getNumCols(), F.getNumRows(), F.getNumCols(), dimension));
  }

  private static List<DMatrix> blocks(DMatrix M, boolean byRows, int n) {
    Partition parts = new Partitions.Even(byRows ? M.getNumRows() : M.getNumCols(), n);
    List<DMatrix> blocks = new ArrayList<>();
    for (int i = 1; i <= n; i++) {
      int top = byRows ? parts.offset(i) : 0;
      int rows = byRows ? parts.size(i) : M.getNumRows();
      int left = byRows ? 0 : parts.offset(i);
      int columns = byRows ? M.getNumCols() : parts.size(i);
      blocks.add(
          M instanceof DMatrixSparseCSC sparse
              ? window(sparse, top, rows, left, columns)
              : Block.of(M).dense().rows(top, rows).columns(left, columns).copy());
    }
    return blocks;
  }

  private static DMatrix window(DMatrixSparseCSC S, int top, int rows, int left, int columns) {
    int count = 0;
    for (int k = S.col_idx[left]; k < S.col_idx[left + columns]; k++) {
      count += S.nz_rows[k] >= top && S.nz_rows[k] < top + rows ? 1 : 0;
    }
    DMatrixSparseCSC block = new DMatrixSparseCSC(rows, columns, count);
    for (int j = 0; j < columns; j++) {
      for (int k = S.col_idx[left + j]; k < S.col_idx[left + j + 1]; k++) {
        if (S.nz_rows[k] >= top && S.nz_rows[k] < top + rows) {
          block.nz_rows[block.nz_length] = S.nz_rows[k] - top;
          block.nz_values[block.nz_length++] = S.nz_values[k];
        }
      }
      block.col_idx[j + 1] = block.nz_length;
    }
    block.indicesSorted = S.indicesSorted;
    return block;
  }
}
