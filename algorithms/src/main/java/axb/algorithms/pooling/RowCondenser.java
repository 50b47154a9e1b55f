package axb.algorithms.pooling;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.kernel.Qr;
import axb.algorithms.internal.kernel.RowOffsets;
import axb.algorithms.internal.kernel.TriangleUpdate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the rows of a matrix M by a factor R with RᵀR = MᵀM, which has the same least-squares
 * solutions and residuals. Rows are gathered in a panel, and each full panel is factored together
 * with a factor, so memory is that of a few factors. An instance is for one thread.
 *
 * <p>If the first column is the constant 1, a column with a large offset, such as a timestamp, is
 * factored without that offset. Only R's first row then carries it.
 */
public final class RowCondenser {
  /** Rounding errors grow with the length of a sum, so panels are short. */
  private static final int PANEL_ROWS = 256;

  /** A native library splits its sums, and its calls are dear, so there panels fill the cache. */
  private static final int NATIVE_PANEL_ROWS = 1024;

  private static final int ENTRIES_IN_CACHE = 1 << 16;

  /** For the sake of rounding, a factor takes in only so many blocks, and then moves up a level. */
  private static final int BLOCKS = 16;

  private final long expectedRows;
  private int columns;
  private long rows;

  /** The rows that are not in the factor yet. It has spare columns, which hold zeros. */
  private DMatrixRMaj panel = new DMatrixRMaj(0, 0);

  private double[] weights = {};
  private int waiting;

  /**
   * The s of the factored columns Mⱼ − sⱼ·M₀. The first panel settles it, and later ones have 0.
   */
  private double[] offsets = {};

  /** The factors of the rows without their offsets. Level k takes blocks of BLOCKSᵏ panels. */
  private final List<DMatrixRMaj> levels = new ArrayList<>();

  private long panels;
  private @Nullable TriangleUpdate update;

  /** Starts with this many columns and no rows. */
  public RowCondenser(int columns) {
    this(columns, 0);
  }

  /** The same, where about this many rows will come, so that the fast kernels start at once. */
  public RowCondenser(int columns, long expectedRows) {
    this.expectedRows = expectedRows;
    widen(columns);
  }

  /** Returns the upper triangle R with RᵀR = MᵀM. It has at most as many rows as M. */
  public static DMatrixRMaj triangle(DMatrixRMaj M) {
    Kernels kernels = Kernels.forWork((double) M.numRows * M.numCols * M.numCols);
    return Qr.inOrder(kernels, List.of(Dense.of(M))).R();
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the number of rows added. */
  public long rows() {
    return rows;
  }

  /** Appends columns until there are this many. They are zero in the rows added so far. */
  public void widen(int count) {
    if (count < Math.max(1, columns)) {
      throw new IllegalArgumentException(
          "A condenser needs at least " + Math.max(1, columns) + " columns, not " + count + ".");
    }
    if (count > panel.numCols) {
      int width = Math.max(count, panel.numCols + panel.numCols / 4);
      int height = Math.max(panel.numRows, Math.max(width, PANEL_ROWS));
      panel = resized(panel, height, width);
      weights = Arrays.copyOf(weights, height);
    }
    columns = count;
  }

  /** Adds the row whose entries are the first {@link #columns()} of this array. */
  public void add(double[] row) {
    add(row, 1);
  }

  /** Adds √weight times this row. The weight must be positive and finite. */
  public void add(double[] row, double weight) {
    if (!(weight > 0) || Double.isInfinite(weight)) {
      throw new IllegalArgumentException("A weight must be positive and finite, not " + weight);
    }
    System.arraycopy(row, 0, panel.data, waiting * panel.numCols, columns);
    weights[waiting++] = weight;
    rows++;
    if (waiting == panel.numRows) {
      fold();
      lengthenPanel();
    }
  }

  private void lengthenPanel() {
    int height = Math.min(NATIVE_PANEL_ROWS, ENTRIES_IN_CACHE / panel.numCols);
    if (height > panel.numRows && kernels().isNative()) {
      panel = new DMatrixRMaj(height, panel.numCols);
      weights = new double[height];
    }
  }

  /** Returns the upper triangular factor of the rows so far: min(rows, columns) × columns. */
  public DMatrixRMaj factor() {
    fold();
    DMatrixRMaj R = new DMatrixRMaj(0, columns);
    for (DMatrixRMaj level : levels) {
      R = merged(level, Dense.of(R));
    }
    // Merging pivots the columns where the rows differ widely in size.
    return withOffsets(triangle(R));
  }

  /** Sets Rⱼ += sⱼ·R₀. */
  private DMatrixRMaj withOffsets(DMatrixRMaj R) {
    for (int i = 0; i < R.numRows; i++) {
      for (int j = 1; j < offsets.length; j++) {
        R.add(i, j, offsets[j] * R.get(i, 0));
      }
    }
    return R;
  }

  private void fold() {
    if (waiting == 0) {
      return;
    }
    if (rows == waiting) {
      offsets = offsetsOfPanel();
    }
    for (int i = 0; i < waiting; i++) {
      shiftAndWeigh(i * panel.numCols, Math.sqrt(weights[i]));
    }
    takeIn(0, ++panels, Dense.of(panel).rows(0, waiting).columns(0, columns));
    waiting = 0;
  }

  /** Adds a block, which is the count-th that reaches this level. */
  private void takeIn(int level, long count, Dense block) {
    if (level == levels.size()) {
      levels.add(new DMatrixRMaj(0, 0));
    }
    levels.set(level, updated(levels.get(level), block));
    if (count % BLOCKS == 0) {
      takeIn(level + 1, count / BLOCKS, Dense.of(levels.set(level, new DMatrixRMaj(0, 0))));
    }
  }

  /** Does what {@link #merged} does, but may overwrite both arguments. */
  private DMatrixRMaj updated(DMatrixRMaj R, Dense block) {
    if (rows < columns || !kernels().isNative()) {
      return merged(R, block);
    }
    DMatrixRMaj square = R.numRows == columns ? R : resized(R, columns, columns);
    if (!TriangleUpdate.suits(square, block)) {
      return merged(R, block);
    }
    if (update == null) {
      update = new TriangleUpdate(kernels());
    }
    update.fold(square, block);
    return square;
  }

  private Kernels kernels() {
    return Kernels.forWork((double) Math.max(rows, expectedRows) * columns * columns);
  }

  private DMatrixRMaj merged(DMatrixRMaj R, Dense block) {
    Dense above = Dense.of(R.numCols == columns ? R : resized(R, R.numRows, columns));
    return Qr.of(kernels(), List.of(above, block)).R();
  }

  private void shiftAndWeigh(int first, double scale) {
    double[] data = panel.data;
    double constant = data[first];
    for (int j = 1; j < offsets.length; j++) {
      data[first + j] -= offsets[j] * constant;
    }
    for (int j = 0; j < columns && scale != 1; j++) {
      data[first + j] *= scale;
    }
  }

  /** Only a first column of ones can take up the others' offsets. */
  private double[] offsetsOfPanel() {
    if (IntStream.range(0, waiting).anyMatch(i -> panel.get(i, 0) != 1)) {
      return new double[0];
    }
    double[] found = RowOffsets.of(panel, waiting);
    // The zeros at the end are cut off, which spares most tables a pass over their rows.
    int last = IntStream.range(0, columns).filter(j -> found[j] != 0).max().orElse(0);
    return Arrays.copyOf(found, last + 1);
  }

  /** Returns a copy of M with zeros below it and to its right. */
  private static DMatrixRMaj resized(DMatrixRMaj M, int height, int width) {
    DMatrixRMaj larger = new DMatrixRMaj(height, width);
    for (int i = 0; i < M.numRows; i++) {
      System.arraycopy(M.data, i * M.numCols, larger.data, i * width, M.numCols);
    }
    return larger;
  }
}
