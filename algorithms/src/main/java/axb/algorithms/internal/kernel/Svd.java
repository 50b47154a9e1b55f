package axb.algorithms.internal.kernel;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** M = U·diag(values)·Vᵀ, thin, with the values in descending order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy for safety.
public record Svd(Dense U, double[] values, Dense V) {
  public static Svd of(Kernels kernels, Dense M) {
    return Lapack.of(kernels).flatMap(lapack -> lapack.svd(M, true)).orElseGet(() -> plain(M));
  }

  /** Returns the singular values alone, which is several times faster. */
  public static double[] valuesOf(Kernels kernels, Dense M) {
    return Lapack.of(kernels)
        .flatMap(lapack -> lapack.svd(M, false))
        .map(Svd::values)
        .orElseGet(() -> descending(decomposed(M, false)));
  }

  private static Svd plain(Dense M) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd = decomposed(M, true);
    DMatrixRMaj U = svd.getU(null, false);
    DMatrixRMaj V = svd.getV(null, false);
    double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    SingularOps_DDRM.descendingOrder(U, false, values, values.length, V, false);
    return new Svd(Dense.of(U), values, Dense.of(V));
  }

  private static SingularValueDecomposition_F64<DMatrixRMaj> decomposed(Dense M, boolean vectors) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(M.rows(), M.columns(), vectors, vectors, true);
    if (!svd.decompose(M.copy())) {
      throw new IllegalStateException("a singular value decomposition did not converge");
    }
    return svd;
  }

  private static double[] descending(SingularValueDecomposition_F64<DMatrixRMaj> svd) {
    return Arrays.stream(svd.getSingularValues(), 0, svd.numberOfSingularValues())
        .map(value -> -value)
        .sorted()
        .map(value -> -value)
        .toArray();
  }
}
