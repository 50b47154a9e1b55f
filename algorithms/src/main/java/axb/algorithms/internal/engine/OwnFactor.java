package axb.algorithms.internal.engine;

import axb.algorithms.Problem;
import axb.algorithms.internal.kernel.Block;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Qr;
import axb.algorithms.pooling.RowCondenser;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The square upper triangle R of one agent's weighted rows of [1 A F]. Its first row holds √W times
 * the columns' means, for the total weight W.
 *
 * @param faithful whether R keeps all the digits that qr would keep in the rows themselves. If not,
 *     R is zero, so that the agent tells nothing of its rows for a plan that is given up.
 */
record OwnFactor(DMatrixRMaj R, boolean faithful) {
  /** Within this factor of 1, a column's products neither overflow nor lose digits to underflow. */
  private static final double RANGE = 1e140;

  private static final double UNEXPLAINED = 0.1;

  /** Stands for an agent without rows. */
  static OwnFactor empty(int width) {
    return new OwnFactor(new DMatrixRMaj(width, width), true);
  }

  /**
   * Factors the rows a panel at a time, with no copy of a block.
   *
   * @param allRows the rows of all agents, from which the kernels follow
   */
  static OwnFactor of(Problem own, int allRows) {
    DMatrixRMaj A = dense(own.A(0));
    DMatrixRMaj F = dense(own.F());
    double[] weights = own.weights() == null ? null : dense(own.weights()).data;
    int width = 1 + A.numCols + F.numCols;
    RowCondenser condenser = new RowCondenser(width, allRows);
    double[] row = new double[width];
    row[0] = 1;
    for (int i = 0; i < A.numRows; i++) {
      double weight = weights == null ? 1 : weights[i];
      System.arraycopy(A.data, i * A.numCols, row, 1, A.numCols);
      System.arraycopy(F.data, i * F.numCols, row, 1 + A.numCols, F.numCols);
      if (weight > 0 && Double.isFinite(weight)) {
        condenser.add(row, weight);
      } else if (weight != 0 || !Arrays.stream(row).allMatch(Double::isFinite)) {
        // The method refuses such a row, with a message.
        return unfaithful(width);
      }
    }
    DMatrixRMaj R = new DMatrixRMaj(width, width);
    CommonOps_DDRM.insert(condenser.factor(), R, 0, 0);
    double[] norms = Dense.of(R).columnNorms();
    boolean faithful =
        condenser.rows() == 0
            || (condenser.rows() >= A.numCols
                && Arrays.stream(norms).allMatch(OwnFactor::isInRange)
                && (isWellConditioned(R, norms, A.numCols)
                    || areEven(lengths(A, weights, norms), A.numCols)));
    return faithful ? new OwnFactor(R, true) : unfaithful(width);
  }

  private static OwnFactor unfaithful(int width) {
    return new OwnFactor(new DMatrixRMaj(width, width), false);
  }

  /** Fewer than r rows might outweigh those of all other agents, which this one cannot tell. */
  private static boolean areEven(double[] lengths, int r) {
    return Arrays.stream(lengths).filter(length -> length > 0).count() >= r
        && !Qr.isGraded(lengths, r);
  }

  /**
   * A few long rows would make A's columns look dependent. So the pass over the rows is spared if
   * much of each column that is not constant is unexplained by the earlier ones.
   */
  private static boolean isWellConditioned(DMatrixRMaj R, double[] norms, int r) {
    return IntStream.rangeClosed(1, r)
        .allMatch(j -> Math.abs(R.get(j, j)) >= UNEXPLAINED * norms[j] || isOnes(R, j));
  }

  private static DMatrixRMaj dense(@Nullable DMatrix M) {
    return Block.of(Objects.requireNonNull(M)).dense().storage();
  }

  private static boolean isInRange(double norm) {
    return norm == 0 || (norm > 1 / RANGE && norm < RANGE);
  }

  /** Returns the lengths of A's weighted rows once its columns have the norm 1. */
  private static double[] lengths(DMatrixRMaj A, double @Nullable [] weights, double[] norms) {
    double[] scales = new double[A.numCols];
    Arrays.setAll(scales, j -> norms[j + 1] == 0 ? 0 : 1 / norms[j + 1]);
    double[] lengths = new double[A.numRows];
    for (int i = 0; i < A.numRows; i++) {
      double weight = weights == null ? 1 : weights[i];
      lengths[i] = weight == 0 ? 0 : Math.sqrt(weight * squares(A.data, i * A.numCols, scales));
    }
    return lengths;
  }

  private static double squares(double[] x, int first, double[] scales) {
    double sum = 0;
    for (int j = 0; j < scales.length; j++) {
      double entry = x[first + j] * scales[j];
      sum += entry * entry;
    }
    return sum;
  }

  /** Returns the columns' weighted sums. The first is W. */
  DMatrixRMaj sums() {
    DMatrixRMaj sums = Dense.of(R).rows(0, 1).copy();
    CommonOps_DDRM.scale(R.get(0, 0), sums);
    return sums;
  }

  /** Returns 0 for a column of ones, which the condenser keeps exactly so, and 1 for any other. */
  DMatrixRMaj otherThanOnes() {
    return Dense.row(
        IntStream.range(0, R.numCols).mapToDouble(j -> isOnes(R, j) ? 0 : 1).toArray());
  }

  private static boolean isOnes(DMatrixRMaj R, int column) {
    return IntStream.rangeClosed(0, column).allMatch(i -> R.get(i, column) == R.get(i, 0));
  }
}
