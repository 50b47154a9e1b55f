package axb.algorithms.internal.method.flow;

import axb.algorithms.Integrator;
import axb.algorithms.Settings;
import axb.algorithms.plugin.Algorithm;
import axb.algorithms.plugin.Iteration;

/**
 * An explicit Runge–Kutta scheme in which each stage uses only the one before: stage s + 1 is
 * evaluated at z + h·a[s]·kₛ, and the step is h·Σ b[s]·kₛ.
 *
 * @param reach the largest h·ρ to try, with ρ the spectral radius of the flow's matrix
 */
record Tableau(double[] a, double[] b, double reach) {
  /** Euler's limit is mostly 2/ρ, but as low as 0.2/ρ; a run that grows halves its step. */
  private static final Tableau EULER = new Tableau(new double[0], new double[] {1}, 0.9);

  /** RK4 is stable in the left half-disc of radius 2.6. */
  private static final Tableau RK4 =
      new Tableau(
          new double[] {0.5, 0.5, 1}, new double[] {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}, 2.4);

  /**
   * On ż = f(z) = Mz + b, an RK4 step is z + h·f(z + h/2·f(z + h/3·f(z + h/4·f(z)))), by Horner's
   * rule. That needs no sum of stages, which saves a large tick many trips to memory.
   */
  private static final Tableau LINEAR_RK4 =
      new Tableau(new double[] {1.0 / 4, 1.0 / 3, 1.0 / 2}, new double[] {0, 0, 0, 1}, RK4.reach);

  /** An iteration evaluates its formulas once a tick, as Euler's method does. */
  static Tableau of(Algorithm flow, Settings settings) {
    return flow instanceof Iteration ? EULER : of(settings.integrator());
  }

  static Tableau of(Integrator integrator) {
    return switch (integrator) {
      case EULER -> EULER;
      case RK4 -> RK4;
    };
  }

  /** Returns a scheme that takes the same step on a linear flow. */
  Tableau forLinearFlow() {
    return equals(RK4) ? LINEAR_RK4 : this;
  }

  /** Returns whether a stage before the last has a share in the step. */
  boolean sumsStages() {
    return b.length > 1 && b[0] != 0;
  }

  /** Returns the c for which z + h·c[s]·kₛ follows each stage, in a scheme that sums no stages. */
  double[] lengths() {
    double[] c = b.clone();
    System.arraycopy(a, 0, c, 0, a.length);
    return c;
  }

  int stages() {
    return b.length;
  }
}
