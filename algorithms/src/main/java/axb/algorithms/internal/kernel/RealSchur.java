package axb.algorithms.internal.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The real Schur form of a balanced matrix: M = D·U·T·Uᵀ·D⁻¹. D is diagonal and holds powers of
 * two, U is orthogonal, and T is upper triangular but for a 2 × 2 block on its diagonal for each
 * pair of complex eigenvalues.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record RealSchur(double[] d, Dense U, Dense T) {
  /**
   * Returns the form of a square M, or nothing if M is not finite or the iteration did not
   * converge. Without {@code balanced}, D is the identity.
   */
  public static Optional<RealSchur> of(Kernels kernels, Dense M, boolean balanced) {
    double norm = M.norm();
    if (!Double.isFinite(norm)) {
      return Optional.empty();
    }
    int n = M.rows();
    // The iteration takes a tiny entry for zero, so it is given a matrix of a norm near one.
    int exponent = norm == 0 ? 0 : Math.getExponent(norm);
    double[] t = M.t().copy().data;
    scale(t, -exponent);
    SchurRoutines routines = new SchurRoutines(kernels);
    double[] d =
        balanced ? routines.balance(n, t) : DoubleStream.generate(() -> 1).limit(n).toArray();
    double[] u = new double[n * n];
    if (!routines.decompose(n, t, u)) {
      return Optional.empty();
    }
    scale(t, exponent);
    return Optional.of(new RealSchur(d, byColumns(n, n, u), byColumns(n, n, t)));
  }

  /**
   * Returns the form of Mᵀ at no further iteration. With J the identity in reverse order, JTᵀJ is
   * upper again, and Mᵀ = D⁻¹·UJ·JTᵀJ·(UJ)ᵀ·D.
   */
  public RealSchur transposed() {
    Dense JT = reversed(T.t()).t();
    return new RealSchur(Arrays.stream(d).map(x -> 1 / x).toArray(), reversed(U), reversed(JT).t());
  }

  /** Returns MJ, which has M's columns in reverse order. */
  private static Dense reversed(Dense M) {
    int n = M.columns();
    Dense MJ = Dense.zeros(n, M.rows()).t();
    for (int j = 0; j < n; j++) {
      M.columns(j, 1).addTo(1, MJ.columns(n - 1 - j, 1));
    }
    return MJ;
  }

  /** Multiplies by a power of two, which is exact. Even 2⁻¹⁰²³ and 2¹⁰²³ are in range. */
  private static void scale(double[] x, int exponent) {
    double factor = Math.scalb(1.0, exponent);
    for (int k = 0; k < x.length; k++) {
      x[k] *= factor;
    }
  }

  /** Returns the Y of SY + YT = C for quasi-triangular S and T, unless a pivot is next to zero. */
  public static Optional<Dense> solveSylvester(Kernels kernels, Dense S, Dense T, Dense C) {
    Dense Y = Dense.of(C.copy());
    return new TriangularSylvester(kernels).solve(S, T, Y) && Double.isFinite(Y.norm())
        ? Optional.of(Y)
        : Optional.empty();
  }

  private static Dense byColumns(int rows, int columns, double[] entries) {
    return Dense.of(DMatrixRMaj.wrap(columns, rows, entries)).t();
  }
}
