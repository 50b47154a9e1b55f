package axb.runtime.internal.blas;

import axb.algorithms.Problem;
import axb.algorithms.Structure;
import axb.algorithms.internal.kernel.Qr;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Loads the native libraries as part of start-up, for a job that is all but sure to want them.
 * Otherwise every agent waits in mid-run for the first that does. It chooses no kernels.
 */
public final class Preload {
  private static final double LARGE = 1e8;

  private Preload() {}

  public static void ifLarge(List<Problem> blocks, Structure structure) {
    double work = 0;
    int terms = blocks.stream().mapToInt(Problem::terms).max().orElse(0);
    for (int term = 0; term < terms; term++) {
      int k = term;
      work += work(blocks, own -> k < own.terms() ? own.A(k) : null, structure.rowsOfA());
      work += work(blocks, own -> k < own.terms() ? own.B(k) : null, structure.rowsOfB());
    }
    if (work >= LARGE) {
      Qr.load();
    }
  }

  /** Returns about how many multiplications it takes to factor a matrix's dense blocks as one. */
  private static double work(
      List<Problem> blocks, Function<Problem, @Nullable DMatrix> matrix, boolean byRows) {
    double length = 0;
    double width = 0;
    for (Problem own : blocks) {
      if (matrix.apply(own) instanceof DMatrixRMaj M) {
        length += byRows ? M.numRows : M.numCols;
        width = Math.max(width, byRows ? M.numCols : M.numRows);
      }
    }
    return length * width * Math.min(length, width);
  }
}
