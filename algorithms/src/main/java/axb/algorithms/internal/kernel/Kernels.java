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
      gemm(blas, alpha, A, B, add, C);
    } else {
      PlainProduct.multiply(alpha, A, B, add, C);
    }
  }

  /** Copies M over a target of zeros. BLAS does so at full speed before the JIT has warmed up. */
  void copy(Dense M, Dense zeros) {
    if (zeros.transposed()) {
      copy(M.t(), zeros.t());
    } else if (blas == null || Math.min(M.rows(), M.columns()) < 64) {
      M.addTo(1, zeros);
    } else {
      // Across orientations, a strip of this many columns stays in cache from row to row.
      int width = M.transposed() ? 256 : M.columns();
      for (int left = 0; left < M.columns(); left += width) {
        for (int i = 0; i < M.rows(); i++) {
          blas.dcopy(
              Math.min(width, M.columns() - left),
              M.storage().data,
              M.offset() + i * M.rowStride() + left * M.columnStride(),
              M.columnStride(),
              zeros.storage().data,
              zeros.offset() + i * zeros.rowStride() + left,
              1);
        }
      }
    }
  }

  /** BLAS stores by columns, so it sees every matrix transposed, and is asked for Cᵀ = BᵀAᵀ. */
  private static void gemm(BLAS blas, double alpha, Dense A, Dense B, boolean add, Dense C) {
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
        C.storage().data,
        C.offset(),
        C.storage().numCols);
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
