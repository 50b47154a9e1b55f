package axb.io.internal.input;

import axb.algorithms.pooling.RowCondenser;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Replaces any number of rows of k columns by 2k rows with the same weighted means, squares and
 * products. With the total weight W, the means μ, and the rows cᵢ of the centred columns' factor,
 * those are
 *
 * <pre>
 * μ ± √(k/W)·cᵢ,   each of weight W/2k
 * </pre>
 *
 * <p>Unlike a triangular factor, they keep a constant column constant, so that qr finds the
 * intercept as it does in the rows themselves.
 */
final class EquivalentRows {

  /** Magnitudes are counted in classes of four binary exponents. */
  private static final int CLASSES = 512;

  /** An entry more than this many classes above the others would cost them six digits. */
  private static final int FAR_ABOVE = 5;

  /** Where a mean is this many times the spread, qr saves the digits by centring the column. */
  private static final double CENTRED = 1e4;

  /** A mean of this many times the spread is an offset. */
  private static final double OFFSET = 1e2;

  /** An offset this far above what the earlier columns leave unexplained costs six digits. */
  private static final double FAR_ABOVE_REST = 1e6;

  /** Rows are condensed so many at a time, as timing each would cost as much as factoring it. */
  private static final int BATCH = 32;

  private final int width;
  private final RowCondenser condenser;
  private final double[][] batch;
  private final double[] weights = new double[BATCH];
  private final double[] first;
  private final boolean[] varies;
  private final int[][] magnitudes;
  private int waiting;
  private double total;
  private long nanos;

  EquivalentRows(int width) {
    this.width = width;
    this.condenser = new RowCondenser(width + 1);
    this.batch = new double[BATCH][width + 1];
    this.first = new double[width];
    this.varies = new boolean[width];
    this.magnitudes = new int[width][CLASSES];
  }

  /** Takes a row whose weight is above 0. */
  void add(double[] row, double weight) {
    if (count() == 0) {
      System.arraycopy(row, 0, first, 0, width);
    }
    double scale = Math.sqrt(weight);
    double[] withOne = batch[waiting];
    withOne[0] = 1;
    for (int j = 0; j < width; j++) {
      withOne[j + 1] = row[j];
      varies[j] |= row[j] != first[j];
      magnitudes[j][(Math.getExponent(scale * row[j]) - Double.MIN_EXPONENT + 1) / 4]++;
    }
    total += weight;
    weights[waiting++] = weight;
    if (waiting == BATCH) {
      condenseBatch();
    }
  }

  private void condenseBatch() {
    long start = System.nanoTime();
    for (int i = 0; i < waiting; i++) {
      condenser.add(batch[i], weights[i]);
    }
    waiting = 0;
    nanos += System.nanoTime() - start;
  }

  private DMatrixRMaj factor() {
    condenseBatch();
    long start = System.nanoTime();
    DMatrixRMaj R = condenser.factor();
    nanos += System.nanoTime() - start;
    return R;
  }

  /** Returns the time spent on factoring. */
  Duration factoring() {
    return Duration.ofNanos(nanos);
  }

  /** Returns the number of rows taken. */
  long count() {
    return condenser.rows() + waiting;
  }

  /** Returns W. */
  double totalWeight() {
    return total;
  }

  /**
   * Returns the first column whose offset would cost digits. The sum μ ± √(k/W)·cᵢ is rounded at
   * the size of μ, whereas the rows themselves may be exact, as timestamps are.
   */
  OptionalInt columnWithOffset() {
    if (count() <= width) {
      return OptionalInt.empty();
    }
    DMatrixRMaj R = factor();
    return IntStream.range(0, width).filter(j -> varies[j] && hasOffset(R, j + 1)).findFirst();
  }

  /** A column of R holds √W·μ and, below it, the centred column's factor. */
  private static boolean hasOffset(DMatrixRMaj R, int column) {
    double mean = Math.abs(R.get(0, column));
    double spread = 0;
    for (int i = 1; i <= column; i++) {
      spread = Math.hypot(spread, R.get(i, column));
    }
    double unexplained = Math.abs(R.get(column, column));
    return mean > CENTRED * spread
        || (mean > OFFSET * spread && mean > FAR_ABOVE_REST * unexplained);
  }

  /** Returns the 2k rows, unless a few of the rows taken outweigh the others. */
  Optional<DMatrixRMaj> rows() {
    if (count() <= width || Arrays.stream(magnitudes).anyMatch(this::isGraded)) {
      return Optional.empty();
    }
    DMatrixRMaj R = factor();
    DMatrixRMaj rows = new DMatrixRMaj(2 * width, width);
    for (int j = 0; j < width; j++) {
      double mean = varies[j] ? R.get(0, j + 1) / R.get(0, 0) : first[j];
      for (int i = 0; i < width; i++) {
        double step = varies[j] ? Math.sqrt(width / total) * R.get(i + 1, j + 1) : 0;
        rows.set(2 * i, j, mean + step);
        rows.set(2 * i + 1, j, mean - step);
      }
    }
    boolean finite = Double.isFinite(total) && Arrays.stream(rows.data).allMatch(Double::isFinite);
    return finite ? Optional.of(rows) : Optional.empty();
  }

  /** Returns whether a column has entries far above the rest, too few to settle X by themselves. */
  private boolean isGraded(int[] counts) {
    int top = CLASSES - 1;
    while (top > 0 && counts[top] == 0) {
      top--;
    }
    int border = Math.max(1, top - FAR_ABOVE);
    return Arrays.stream(counts, border, CLASSES).sum() <= width
        && Arrays.stream(counts, 1, border).sum() > width;
  }
}
