package axb.algorithms.internal.kernel;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.netlib.util.intW;

/**
 * The native LAPACK's routines, with workspaces and error codes taken care of. LAPACK stores by
 * columns, so each parameter named {@code Mt} holds the transpose of the M that LAPACK sees.
 */
record Lapack(Kernels kernels, LAPACK library) implements Reflections {
  private interface Routine {
    void call(double[] work, int length, intW info);
  }

  /** Returns LAPACK if these kernels are native. Otherwise netlib is left untouched. */
  static Optional<Lapack> of(Kernels kernels) {
    return kernels.isNative() && LAPACK.getInstance() instanceof NativeLAPACK library
        ? Optional.of(new Lapack(kernels, library))
        : Optional.empty();
  }

  @Override
  public void factor(DMatrixRMaj Mt, double[] tau) {
    if (tau.length >= BlockReflections.LEAST) {
      new BlockReflections(this, Mt, tau, Mt.numRows).factor();
      return;
    }
    int m = Mt.numCols;
    run(
        "dgeqrf",
        (work, length, info) -> library.dgeqrf(m, Mt.numRows, Mt.data, m, tau, work, length, info));
  }

  @Override
  public int[] factorWithPivots(DMatrixRMaj Mt, double[] tau) {
    int m = Mt.numCols;
    int n = Mt.numRows;
    int[] pivots = new int[n];
    run(
        "dgeqp3",
        (work, length, info) -> library.dgeqp3(m, n, Mt.data, m, pivots, tau, work, length, info));
    return Arrays.stream(pivots).map(column -> column - 1).toArray();
  }

  @Override
  public void apply(DMatrixRMaj Mt, double[] tau, boolean transposed, DMatrixRMaj Ct) {
    if (tau.length >= BlockReflections.LEAST) {
      new BlockReflections(this, Mt, tau, Ct.numRows).apply(transposed, Ct);
      return;
    }
    int m = Mt.numCols;
    String how = transposed ? "T" : "N";
    run(
        "dormqr",
        (work, length, info) ->
            library.dormqr(
                "L",
                how,
                m,
                Ct.numRows,
                tau.length,
                Mt.data,
                m,
                tau,
                Ct.data,
                m,
                work,
                length,
                info));
  }

  @Override
  public void solve(DMatrixRMaj Rt, boolean transposed, DMatrixRMaj Ct) {
    int n = Rt.numRows;
    // A zero on the diagonal leaves C as it was, where plain division would give infinities.
    intW info = new intW(0);
    library.dtrtrs("U", transposed ? "T" : "N", "N", n, Ct.numRows, Rt.data, n, Ct.data, n, info);
    if (info.val != 0) {
      Arrays.fill(Ct.data, Double.NaN);
    }
  }

  /** Returns the SVD of M, with or without its vectors, or nothing if it did not converge. */
  Optional<Svd> svd(Dense M, boolean vectors) {
    int m = M.rows();
    int n = M.columns();
    int k = Math.min(m, n);
    double[] a = M.t().copy().data;
    double[] values = new double[k];
    // netlib demands room for an m × m U even where the thin one is asked for, so a tall matrix is
    // overwritten with its U. With m·n more workspace, LAPACK still forms U in one piece.
    boolean inPlace = vectors && m > n;
    DMatrixRMaj Ut = inPlace ? DMatrixRMaj.wrap(k, m, a) : new DMatrixRMaj(k, m);
    DMatrixRMaj V = new DMatrixRMaj(n, k);
    int[] integers = new int[8 * k];
    String job = inPlace ? "O" : vectors ? "S" : "N";
    int unconverged =
        run(
            "dgesdd",
            inPlace ? m * n : 0,
            (work, length, info) ->
                library.dgesdd(
                    job, m, n, a, m, values, Ut.data, m, V.data, k, work, length, integers, info));
    return unconverged == 0
        ? Optional.of(new Svd(Dense.of(Ut).t(), values, Dense.of(V)))
        : Optional.empty();
  }

  private static int run(String name, Routine routine) {
    return run(name, 0, routine);
  }

  /** Asks a routine how much workspace it wants, runs it with some extra, and returns its code. */
  private static int run(String name, int extra, Routine routine) {
    intW info = new intW(0);
    double[] wanted = new double[1];
    routine.call(wanted, -1, info);
    double[] work = new double[Math.max(1, (int) (wanted[0] + extra))];
    routine.call(work, work.length, info);
    if (info.val < 0) {
      throw new IllegalStateException(name + " refused its argument " + -info.val);
    }
    return info.val;
  }
}
