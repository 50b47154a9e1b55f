package axb.algorithms.internal.kernel;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** M = Q·R for an m×n matrix M. With s = min(m, n), Q is m×s with orthonormal columns, R is s×n. */
public final class Qr {
  /** Without pivoting, rows that differ by this factor cost four digits. */
  private static final double GRADED = 1e4;

  private final Kernels kernels;
  private final Reflections reflections;
  private final DMatrixRMaj packed;
  private final double[] tau;

  /** Where each row and column of the factored matrix stands in M. Empty if none has moved. */
  private int[] rowOrder = {};

  private int[] columnOrder = {};

  private Qr(Kernels kernels, List<? extends Block> stack) {
    this.kernels = kernels;
    this.reflections = Reflections.of(kernels);
    this.packed = byColumns(stack, stack.stream().mapToInt(Block::rows).sum());
    this.tau = new double[Math.min(packed.numRows, packed.numCols)];
  }

  /** Loads the fast kernels and their LAPACK now, and not on first use. */
  public static void load() {
    Reflections.of(Kernels.fast());
  }

  /** Factors the matrix whose row blocks these are. */
  public static Qr of(Kernels kernels, List<? extends Block> stack) {
    return factored(kernels, stack, false);
  }

  /** Factors a matrix whose rows are known to differ widely in size. */
  public static Qr graded(Kernels kernels, List<? extends Block> stack) {
    return factored(kernels, stack, true);
  }

  /** Factors without pivoting, so that R is triangular as it stands. */
  public static Qr inOrder(Kernels kernels, List<? extends Block> stack) {
    Qr qr = new Qr(kernels, stack);
    if (qr.size() > 0) {
      qr.reflections.factor(qr.packed, qr.tau);
    }
    return qr;
  }

  /**
   * Where a few rows are much longer than the rest, the rows are sorted and the columns pivoted.
   * Each row's error is then small beside that row, not only beside the longest, and R is
   * triangular up to the order of its columns.
   */
  private static Qr factored(Kernels kernels, List<? extends Block> stack, boolean graded) {
    Qr qr = new Qr(kernels, stack);
    if (qr.size() == 0) {
      return qr;
    }
    double[] lengths = Dense.of(qr.packed).columnNorms();
    if (graded || isGraded(lengths, qr.size())) {
      qr.rowOrder =
          IntStream.range(0, lengths.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -lengths[i]))
              .mapToInt(Integer::intValue)
              .toArray();
      reorder(qr.packed, qr.rowOrder, false);
      qr.columnOrder = qr.reflections.factorWithPivots(qr.packed, qr.tau);
    } else {
      if (stack.size() > 1 && qr.size() >= BlockReflections.LEAST) {
        qr.rowOrder = interleaved(stack, lengths.length);
        reorder(qr.packed, qr.rowOrder, false);
      }
      qr.reflections.factor(qr.packed, qr.tau);
    }
    return qr;
  }

  /**
   * Returns the order that takes each block's first row, then each one's second, and so on. In a
   * stack of triangles, that leaves the zeros at the foot of the columns, where they cost nothing.
   */
  private static int[] interleaved(List<? extends Block> stack, int height) {
    int[] order = new int[height];
    int placed = 0;
    for (int i = 0; placed < height; i++) {
      int top = 0;
      for (Block block : stack) {
        if (i < block.rows()) {
          order[placed++] = top + i;
        }
        top += block.rows();
      }
    }
    return order;
  }

  /** Returns whether the long rows are too few to settle R, so that short ones matter. */
  public static boolean isGraded(double[] lengths, int size) {
    double longest = 0;
    for (double length : lengths) {
      longest = Math.max(longest, length);
    }
    int longRows = 0;
    int shortRows = 0;
    for (double length : lengths) {
      longRows += length * GRADED >= longest ? 1 : 0;
      shortRows += length > 0 && length * GRADED < longest ? 1 : 0;
    }
    return longRows < size && shortRows > 0;
  }

  /** Returns s. */
  public int size() {
    return tau.length;
  }

  public DMatrixRMaj R() {
    DMatrixRMaj R = new DMatrixRMaj(size(), packed.numRows);
    kernels.copy(Dense.of(triangle()).t(), Dense.of(R));
    reorder(R, columnOrder, true);
    return R;
  }

  /** Returns the transpose of R, in the order in which its columns were factored. */
  private DMatrixRMaj triangle() {
    DMatrixRMaj Rt = new DMatrixRMaj(packed.numRows, size());
    for (int j = 0; j < Rt.numRows; j++) {
      int count = Math.min(j + 1, size());
      System.arraycopy(packed.data, j * packed.numCols, Rt.data, j * size(), count);
    }
    return Rt;
  }

  /** Returns Q·S. */
  public Dense times(Dense S) {
    DMatrixRMaj Ct = byColumns(List.of(S), packed.numCols);
    apply(false, Ct);
    reorder(Ct, rowOrder, true);
    return Dense.of(Ct).t();
  }

  /** Returns Qᵀ·G for the G whose row blocks these are. */
  public Dense transposeTimes(List<Dense> stack) {
    DMatrixRMaj Ct = byColumns(stack, packed.numCols);
    reorder(Ct, rowOrder, false);
    apply(true, Ct);
    return Dense.of(Ct).t().rows(0, size());
  }

  /** Returns R⁻¹C. R must be square. */
  public Dense solve(Dense C) {
    DMatrixRMaj Ct = byColumns(List.of(C), C.rows());
    reflections.solve(triangle(), false, Ct);
    reorder(Ct, columnOrder, true);
    return Dense.of(Ct).t();
  }

  /** Returns R⁻ᵀZ. R must be square. */
  public Dense solveTransposed(Dense Z) {
    DMatrixRMaj Ct = byColumns(List.of(Z), Z.rows());
    reorder(Ct, columnOrder, false);
    reflections.solve(triangle(), true, Ct);
    return Dense.of(Ct).t();
  }

  private void apply(boolean transposed, DMatrixRMaj Ct) {
    if (size() > 0 && Ct.numRows > 0) {
      reflections.apply(packed, tau, transposed, Ct);
    }
  }

  /** Returns the transpose of these blocks, one below the other, with zeros down to this height. */
  private DMatrixRMaj byColumns(List<? extends Block> stack, int height) {
    Dense whole = Dense.zeros(stack.get(0).columns(), height).t();
    int top = 0;
    for (Block block : stack) {
      kernels.copy(block.dense(), whole.rows(top, block.rows()));
      top += block.rows();
    }
    return whole.storage();
  }

  /** Moves column {@code order[j]} to place j, or back from there. */
  private static void reorder(DMatrixRMaj M, int[] order, boolean back) {
    double[] row = new double[order.length];
    for (int i = 0; i < M.numRows && order.length > 0; i++) {
      System.arraycopy(M.data, i * M.numCols, row, 0, row.length);
      place(row, order, back, M.data, i * M.numCols);
    }
  }

  private static void place(double[] row, int[] order, boolean back, double[] target, int first) {
    for (int j = 0; j < order.length; j++) {
      target[first + (back ? order[j] : j)] = row[back ? j : order[j]];
    }
  }
}
