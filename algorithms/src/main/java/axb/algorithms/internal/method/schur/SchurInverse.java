package axb.algorithms.internal.method.schur;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.kernel.RealSchur;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The inverse of an equation's map L, from the Schur forms A = D·USUᵀ·D⁻¹ and B = E·VTVᵀ·E⁻¹. In Y
 * = Uᵀ·D⁻¹XE·V the equation has S and T for A and B, and is solved by substitution.
 */
record SchurInverse(Kernels kernels, SchurEquation equation, RealSchur left, RealSchur right) {
  /** How far, relative to its norm, the many rotations of a slow QR iteration move a matrix. */
  private static final double ROUNDING = 32 * Math.ulp(1.0);

  /** Returns the X of L(X) = F, unless a pivot vanishes. */
  Optional<Dense> apply(Dense F) {
    return applyBalanced(rescaled(F, -1)).map(X -> rescaled(X, 1));
  }

  /**
   * Returns whether rounding A and B could make L singular. Eigenvalues cannot tell, since rounding
   * moves a defective one far more than it moves the matrix. So one step of the power method on
   * L⁻ᵀL⁻¹ estimates ‖L⁻¹‖, from a start that is the same in every process. U and V change no norm
   * and are left out. The adjoint equation, transposed, is the equation with S and T swapped.
   */
  boolean isSingular() {
    DMatrixRMaj start = new DMatrixRMaj(left.d().length, right.d().length);
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(start.data, k -> random.nextDouble(-1, 1));
    double rounding = ROUNDING * equation.normBound(left.T(), right.T());
    return equation
        .solveTriangular(kernels, left.T(), right.T(), Dense.of(start))
        .flatMap(Y -> equation.solveTriangular(kernels, right.T(), left.T(), normalised(Y.t())))
        .filter(Z -> Z.norm() * rounding < 1)
        .isEmpty();
  }

  private Optional<Dense> applyBalanced(Dense F) {
    return equation
        .solveTriangular(kernels, left.T(), right.T(), product(left.U().t(), F, right.U()))
        .map(Y -> product(left.U(), Y, right.U().t()));
  }

  /** Returns DME⁻¹ for a power of 1, and D⁻¹ME for a power of −1. Both are exact. */
  private Dense rescaled(Dense M, int power) {
    if (isIdentity(left.d()) && isIdentity(right.d())) {
      return M;
    }
    DMatrixRMaj result = M.copy();
    for (int i = 0; i < M.rows(); i++) {
      for (int j = 0; j < M.columns(); j++) {
        int exponent = Math.getExponent(left.d()[i]) - Math.getExponent(right.d()[j]);
        result.set(i, j, Math.scalb(result.get(i, j), power * exponent));
      }
    }
    return Dense.of(result);
  }

  private static boolean isIdentity(double[] diagonal) {
    return Arrays.stream(diagonal).allMatch(entry -> entry == 1);
  }

  private Dense product(Dense U, Dense M, Dense V) {
    Dense UM = Dense.zeros(M.rows(), M.columns());
    Dense UMV = Dense.zeros(M.rows(), M.columns());
    kernels.multiply(1, U, M, false, UM);
    kernels.multiply(1, UM, V, false, UMV);
    return UMV;
  }

  private static Dense normalised(Dense M) {
    DMatrixRMaj unit = M.copy();
    CommonOps_DDRM.divide(unit, M.norm());
    return Dense.of(unit);
  }
}
