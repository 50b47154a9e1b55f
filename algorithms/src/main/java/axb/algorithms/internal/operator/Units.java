package axb.algorithms.internal.operator;

import axb.algorithms.Scaling;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Norms;
import org.ejml.data.DMatrixRMaj;

/** Converts a window of X, whose first entry is X(top, left), to and from a scaling's units. */
public final class Units {
  private Units() {}

  /** Returns diag(A) · X · diag(B) / F. */
  public static DMatrixRMaj scaled(Scaling units, Dense X, int top, int left) {
    return converted(units, X, top, left, true);
  }

  /** Returns F · diag(A)⁻¹ · X · diag(B)⁻¹, which is in the user's units. */
  public static DMatrixRMaj unscaled(Scaling units, Dense X, int top, int left) {
    return converted(units, X, top, left, false);
  }

  private static DMatrixRMaj converted(Scaling units, Dense X, int top, int left, boolean into) {
    DMatrixRMaj result = X.copy();
    for (int i = 0; i < X.rows(); i++) {
      convertRow(result, i, units.A()[top + i], units.B(), left, units.F(), into);
    }
    return result;
  }

  /** Both directions share this loop, so that a short run has it compiled by the second. */
  private static void convertRow(
      DMatrixRMaj X, int i, double a, double[] B, int left, double F, boolean into) {
    for (int j = 0; j < X.numCols; j++) {
      int at = i * X.numCols + j;
      double b = B[left + j];
      // The sum turns −0 into 0.
      X.data[at] =
          Norms.rescaled(X.data[at], into ? a : F, into ? b : 1, into ? F : a, into ? 1 : b) + 0.0;
    }
  }

  /** Returns the same scaling for BᵀXᵀAᵀ = Fᵀ. */
  public static Scaling transposed(Scaling units) {
    return new Scaling(units.B(), units.A(), units.F());
  }
}
