package axb.io.internal.format.common;

import axb.algorithms.InputException;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** Collects the entries of a sparse matrix, in any order. */
public final class Triplets {
  /** An entry as a triplet, as a sort key, and in the finished matrix. */
  private static final int BYTES_EACH = 16 + 8 + 12;

  /** Even an empty row or column has its index, or its place in a vector, in a few copies. */
  private static final int BYTES_A_LINE = 24;

  /** Receives the entries of a matrix. Indices count from 0. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int row, int column, double value);
  }

  private final int rows;
  private final int columns;
  private int[] rowOf = new int[16];
  private int[] columnOf = new int[16];
  private double[] valueOf = new double[16];
  private int size;

  /** Starts a matrix, unless one of this shape and so many entries would be too large. */
  public Triplets(long rows, long columns, long entries) {
    Limits.checkShape(rows, columns);
    String what = "a sparse " + rows + " x " + columns + " matrix";
    Limits.checkEntries(what, entries, BYTES_EACH);
    Limits.checkEntries(what, Math.max(rows, columns), BYTES_A_LINE);
    this.rows = (int) rows;
    this.columns = (int) columns;
  }

  /**
   * Starts a matrix with room for its entries, which saves the heap that growing takes. It is for
   * entries that are in memory already, since the count that a file declares may be false.
   */
  public static Triplets withRoomFor(long rows, long columns, long entries) {
    Triplets triplets = new Triplets(rows, columns, entries);
    triplets.makeRoom((int) entries);
    return triplets;
  }

  /** Visits the stored entries, column by column. */
  public static void forEach(DMatrixSparseCSC matrix, Visitor visitor) {
    for (int j = 0; j < matrix.numCols; j++) {
      for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
        visitor.visit(matrix.nz_rows[k], j, matrix.nz_values[k]);
      }
    }
  }

  /** Adds an entry at indices that count from 0 and that a file gave, in whatever type. */
  public void add(double row, double column, double value) {
    if (!isIndex(row, rows) || !isIndex(column, columns)) {
      throw new InputException(
          "row %s, column %s is not in the %s x %s matrix"
              .formatted(ordinal(row), ordinal(column), rows, columns));
    }
    if (size == valueOf.length) {
      Limits.checkEntries("the sparse matrix", size + 1L, BYTES_EACH);
      makeRoom((int) Math.min(Limits.ENTRIES, size * 3L / 2));
    }
    rowOf[size] = (int) row;
    columnOf[size] = (int) column;
    valueOf[size++] = value;
  }

  /** Adds compressed columns, or rows: the j-th has the entries from starts[j] to starts[j + 1]. */
  public void addCompressed(double[] starts, double[] indices, double[] values, boolean byRows) {
    int lines = byRows ? rows : columns;
    int stored = Math.min(indices.length, values.length);
    boolean sound = starts.length == lines + 1 && starts[0] == 0;
    for (int j = 0; sound && j < lines; j++) {
      sound = isIndex(starts[j + 1], stored + 1) && starts[j] <= starts[j + 1];
      for (int k = (int) starts[j]; sound && k < starts[j + 1]; k++) {
        add(byRows ? j : indices[k], byRows ? indices[k] : j, values[k]);
      }
    }
    if (!sound) {
      throw new InputException("the index of the sparse matrix is damaged");
    }
  }

  private void makeRoom(int entries) {
    if (entries > valueOf.length) {
      rowOf = Arrays.copyOf(rowOf, entries);
      columnOf = Arrays.copyOf(columnOf, entries);
      valueOf = Arrays.copyOf(valueOf, entries);
    }
  }

  private static boolean isIndex(double index, int count) {
    return index >= 0 && index < count && index == (int) index;
  }

  private static String ordinal(double index) {
    return index == (long) index ? Long.toString((long) index + 1) : Double.toString(index + 1);
  }

  /**
   * Returns the matrix, with sorted indices. Entries at one place are summed in the order given.
   */
  public DMatrixSparseCSC toMatrix() {
    int[] ends = new int[columns + 1];
    for (int k = 0; k < size; k++) {
      ends[columnOf[k] + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      ends[j + 1] += ends[j];
    }
    long[] keys = new long[size];
    for (int k = 0; k < size; k++) {
      keys[ends[columnOf[k]]++] = ((long) rowOf[k] << 32) | k;
    }
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, columns, size);
    for (int j = 0; j < columns; j++) {
      appendColumn(matrix, keys, j == 0 ? 0 : ends[j - 1], ends[j]);
      matrix.col_idx[j + 1] = matrix.nz_length;
    }
    matrix.indicesSorted = true;
    return matrix;
  }

  private void appendColumn(DMatrixSparseCSC matrix, long[] keys, int from, int to) {
    Arrays.sort(keys, from, to);
    for (int at = from; at < to; at++) {
      int k = (int) keys[at];
      if (at > from && matrix.nz_rows[matrix.nz_length - 1] == rowOf[k]) {
        matrix.nz_values[matrix.nz_length - 1] += valueOf[k];
      } else {
        matrix.nz_rows[matrix.nz_length] = rowOf[k];
        matrix.nz_values[matrix.nz_length++] = valueOf[k];
      }
    }
  }
}
