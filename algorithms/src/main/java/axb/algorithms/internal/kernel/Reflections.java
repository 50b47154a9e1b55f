package axb.algorithms.internal.kernel;

import org.ejml.data.DMatrixRMaj;

/**
 * Householder QR in LAPACK's storage, by LAPACK or by plain loops. Every matrix is passed as its
 * transpose, so that its columns are adjacent in memory. None is empty.
 */
sealed interface Reflections permits Lapack, PlainReflections {
  static Reflections of(Kernels kernels) {
    return Lapack.of(kernels).<Reflections>map(lapack -> lapack).orElseGet(PlainReflections::new);
  }

  /** Replaces M by R and, below it, the vectors vⱼ of Q = Πⱼ(I − τⱼvⱼvⱼᵀ). */
  void factor(DMatrixRMaj Mt, double[] tau);

  /** The same, taking the longest column at each step. Returns the order of the columns. */
  int[] factorWithPivots(DMatrixRMaj Mt, double[] tau);

  /** Replaces C by Q·C, or by Qᵀ·C. */
  void apply(DMatrixRMaj Mt, double[] tau, boolean transposed, DMatrixRMaj Ct);

  /** Replaces C by R⁻¹C, or by R⁻ᵀC, for a square upper triangle R. */
  void solve(DMatrixRMaj Rt, boolean transposed, DMatrixRMaj Ct);
}
