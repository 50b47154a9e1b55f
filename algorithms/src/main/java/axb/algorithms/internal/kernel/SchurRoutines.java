package axb.algorithms.internal.kernel;

import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.netlib.lapack.Dgebal;
import org.netlib.lapack.Dgehrd;
import org.netlib.lapack.Dlahqr;
import org.netlib.lapack.Dorghr;
import org.netlib.lapack.Dtrsyl;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/**
 * LAPACK's routines for real Schur forms, on matrices stored by columns. They are the native ones
 * if the kernels are native, and otherwise netlib's translation into Java.
 *
 * <p>The translation is called directly, because {@code JavaLAPACK.getInstance()} also looks for
 * the native library, logs a warning if that is not yet installed, and never looks again.
 */
final class SchurRoutines {
  /** The translation keeps Fortran's saved variables in static fields, so threads take turns. */
  private static final Object TRANSLATION = new Object();

  /** The workspace, in columns, that lets every routine here use its blocked algorithm. */
  private static final int WORK_COLUMNS = 64;

  /** A native routine that is blocked also wants room for one block's triangular factor. */
  private static final int WORK_EXTRA = 65 * 64;

  private final @Nullable LAPACK library;

  SchurRoutines(Kernels kernels) {
    library = Lapack.of(kernels).map(Lapack::library).orElse(null);
  }

  /** Overwrites A with D⁻¹AD, whose rows and columns have like norms, and returns D's diagonal. */
  double[] balance(int n, double[] a) {
    double[] d = new double[n];
    intW info = new intW(0);
    if (library != null) {
      library.dgebal("S", n, a, n, new intW(0), new intW(0), d, info);
    } else {
      synchronized (TRANSLATION) {
        Dgebal.dgebal("S", n, a, 0, n, new intW(0), new intW(0), d, 0, info);
      }
    }
    return d;
  }

  /**
   * Overwrites A with T and fills U, where A = UTUᵀ, and returns whether the QR iteration
   * converged. This is {@code dgees} in steps, since netlib's binding of that only throws.
   */
  boolean decompose(int n, double[] a, double[] u) {
    double[] tau = new double[n];
    double[] real = new double[n];
    double[] imaginary = new double[n];
    double[] work = new double[WORK_COLUMNS * n + WORK_EXTRA];
    int length = work.length;
    intW info = new intW(0);
    if (library != null) {
      // A 1 × 1 matrix needs no reflections, and netlib refuses an empty list of them.
      if (n > 1) {
        library.dgehrd(n, 1, n, a, n, tau, work, length, info);
      }
      System.arraycopy(a, 0, u, 0, n * n);
      library.dorghr(n, 1, n, u, n, tau, work, length, info);
      library.dhseqr("S", "V", n, 1, n, a, n, real, imaginary, u, n, work, length, info);
    } else {
      synchronized (TRANSLATION) {
        Dgehrd.dgehrd(n, 1, n, a, 0, n, tau, 0, work, 0, length, info);
        System.arraycopy(a, 0, u, 0, n * n);
        Dorghr.dorghr(n, 1, n, u, 0, n, tau, 0, work, 0, length, info);
        for (int j = 0; j + 2 < n; j++) {
          Arrays.fill(a, j * n + j + 2, (j + 1) * n, 0);
        }
        // This is dhseqr's iteration for small matrices. The one for large matrices is translated
        // into a method too long for the JVM to compile, and so is the slower at any size.
        Dlahqr.dlahqr(true, true, n, 1, n, a, 0, n, real, 0, imaginary, 0, 1, n, u, 0, n, info);
      }
    }
    return info.val == 0;
  }

  /**
   * Overwrites the m × n matrix C with the Y of SY + YT = C, for S and T in Schur form. Returns
   * false if LAPACK had to perturb an eigenvalue or to shrink Y, which would otherwise overflow.
   */
  boolean solveSylvester(int m, int n, double[] s, double[] t, double[] c) {
    doubleW scale = new doubleW(1);
    intW info = new intW(0);
    if (library != null) {
      library.dtrsyl("N", "N", 1, m, n, s, m, t, n, c, m, scale, info);
    } else {
      synchronized (TRANSLATION) {
        Dtrsyl.dtrsyl("N", "N", 1, m, n, s, 0, m, t, 0, n, c, 0, m, scale, info);
      }
    }
    return info.val == 0 && scale.val == 1;
  }
}
