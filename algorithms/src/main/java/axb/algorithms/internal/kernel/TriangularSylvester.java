package axb.algorithms.internal.kernel;

import org.ejml.data.DMatrixRMaj;

/**
 * Solves SY + YT = C for quasi-triangular S and T by halves (Jonsson and Kågström, 2002), so that
 * nearly all the work is in products. LAPACK's {@code dtrsyl}, which goes entry by entry, gets only
 * small blocks. With S split and Y = [Y₁; Y₂]:
 *
 * <pre>
 * S₂₂Y₂ + Y₂T = C₂
 * S₁₁Y₁ + Y₁T = C₁ − S₁₂Y₂
 * </pre>
 */
final class TriangularSylvester {
  private static final int SMALL = 32;

  private final Kernels kernels;
  private final SchurRoutines routines;

  TriangularSylvester(Kernels kernels) {
    this.kernels = kernels;
    this.routines = new SchurRoutines(kernels);
  }

  /** Overwrites C with Y. Returns false if a pivot is next to zero. */
  boolean solve(Dense S, Dense T, Dense C) {
    int m = C.rows();
    int n = C.columns();
    if (Math.max(m, n) <= SMALL) {
      return solveSmall(S, T, C);
    }
    if (m >= n) {
      int h = half(S);
      Dense C1 = C.rows(0, h);
      Dense C2 = C.rows(h, m - h);
      if (!solve(diagonal(S, h, m), T, C2)) {
        return false;
      }
      kernels.multiply(-1, corner(S, h), C2, true, C1);
      return solve(diagonal(S, 0, h), T, C1);
    }
    int h = half(T);
    Dense C1 = C.columns(0, h);
    Dense C2 = C.columns(h, n - h);
    if (!solve(S, diagonal(T, 0, h), C1)) {
      return false;
    }
    kernels.multiply(-1, C1, corner(T, h), true, C2);
    return solve(S, diagonal(T, h, n), C2);
  }

  private boolean solveSmall(Dense S, Dense T, Dense C) {
    DMatrixRMaj Yt = C.t().copy();
    boolean solved =
        routines.solveSylvester(
            C.rows(), C.columns(), S.t().copy().data, T.t().copy().data, Yt.data);
    C.clear();
    Dense.of(Yt).t().addTo(1, C);
    return solved;
  }

  /** Returns a place near the middle that cuts no 2 × 2 block. */
  private static int half(Dense M) {
    int h = M.rows() / 2;
    return M.get(h, h - 1) == 0 ? h : h + 1;
  }

  private static Dense diagonal(Dense M, int from, int to) {
    return M.rows(from, to - from).columns(from, to - from);
  }

  private static Dense corner(Dense M, int h) {
    return M.rows(0, h).columns(h, M.columns() - h);
  }
}
