package axb.algorithms.internal.kernel;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Matrix products. A job picks its kernels from its sizes alone, so every process picks the same,
 * and a small job never pays for loading a native library.
 */
public final class Kernels {
  /** Plain loops, which the fast kernels are tested against. */
  public static final Kernels PLAIN = new Kernels("plain Java loops", null);

  /** Below this many multiplications, a call to BLAS costs more than it saves. */
  public static final long SMALL = 512;

  private final String name;
  private final @Nullable BLAS blas;

  private Kernels(String name, @Nullable BLAS blas) {
    this.name = name;
    this.blas = blas;
  }

  /** Returns OpenBLAS or, where that cannot load, netlib's pure Java BLAS. */
  public static Kernels fast() {
    return Fast.INSTANCE;
  }

  /**
   * Returns the kernels for a job that expects this many multiplications in BLAS-sized products.
   */
  public static Kernels forWork(double multiplications) {
    return multiplications >= 2e8 ? fast() : PLAIN;
  }

  public String name() {
    return name;
  }

  /** Returns whether a native BLAS, and with it a native LAPACK, is in use. */
  public boolean isNative() {
    return blas instanceof NativeBLAS;
  }

  /** Sets C = α·A·B, or C += α·A·B if {@code add}. */
  public void multiply(double alpha, Dense A, Dense B, boolean add, Dense C) {
    if (C.transposed()) {
      multiply(alpha, B.t(), A.t(), add, C.t());
    } else if (blas != null && (long) A.rows() * A.columns() * B.columns() >= SMALL) {
      gemm(blas, alpha, packed(A), packed(B), add, C);
    } else {
      PlainProduct.multiply(alpha, A, B, add, C);
    }
  }

  /** BLAS stores by columns, so it sees every matrix transposed, and is asked for Cᵀ = BᵀAᵀ. */
  private static void gemm(BLAS blas, double alpha, Dense A, Dense B, boolean add, Dense C) {
    Dense out = packed(C);
    blas.dgemm(
        B.transposed() ? "T" : "N",
        A.transposed() ? "T" : "N",
        C.columns(),
        C.rows(),
        A.columns(),
        alpha,
        B.storage().data,
        B.offset(),
        B.storage().numCols,
        A.storage().data,
        A.offset(),
        A.storage().numCols,
        add ? 1 : 0,
        out.storage().data,
        out.offset(),
        out.storage().numCols);
    if (!out.equals(C)) {
      C.clear();
      out.addTo(1, C);
    }
  }

  /** netlib demands a full stride after a window's last row; one that lacks it is copied. */
  private static Dense packed(Dense M) {
    long storedRows = M.transposed() ? M.columns() : M.rows();
    boolean fits = M.offset() + storedRows * M.storage().numCols <= M.storage().data.length;
    return fits ? M : Dense.of(M.copy());
  }

  /** Loaded on first use. netlib looks for its native library once, so that is installed first. */
  private static final class Fast {
    static final Kernels INSTANCE = load();

    private static Kernels load() {
      for (NativeLibrary library :
          ServiceLoader.load(NativeLibrary.class, Kernels.class.getClassLoader())) {
        if (library.install()) {
          if (BLAS.getInstance() instanceof NativeBLAS blas) {
            return new Kernels(library.name(), blas);
          }
          library.bindingFailed();
        }
      }
      return new Kernels("netlib's pure Java BLAS", JavaBLAS.getInstance());
    }
  }
}
