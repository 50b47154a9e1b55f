package axb.algorithms.internal.lsqr;

/**
 * The plane rotations of LSQR (Paige and Saunders, 1982) for one right-hand side g. They turn each
 * β and α into the two numbers of
 *
 * <pre>
 * x = x + (φ/ρ)·w
 * w = v − (θ/ρ)·w
 * </pre>
 *
 * <p>They also tell the norms of the residual s = g − Mx and of Mᵀs, without computing either.
 */
final class Recurrence {
  /** The length of {@link #toNumbers}. */
  static final int NUMBERS = 5;

  /** However loose the tolerance, the gradient must fall by this much, or X would be refused. */
  private static final double WORST_GRADIENT = 1e-7;

  private double phiBar;
  private double rhoBar;
  private double normOfG;
  private double gradientAtZero;
  private boolean done;
  private double step;
  private double turn;

  void start(double beta, double alpha) {
    phiBar = beta;
    rhoBar = alpha;
    normOfG = beta;
    gradientAtZero = alpha * beta;
  }

  void advance(double beta, double alpha) {
    if (done) {
      step = 0;
      turn = 0;
      return;
    }
    double rho = Math.hypot(rhoBar, beta);
    double cosine = rhoBar / rho;
    double sine = beta / rho;
    double theta = sine * alpha;
    double phi = cosine * phiBar;
    rhoBar = -cosine * alpha;
    phiBar = sine * phiBar;
    step = phi / rho;
    turn = theta / rho;
  }

  /**
   * Stops for good, and says so, once ‖Mᵀs‖/‖s‖ ≤ max(tol, floor) or ‖s‖ ≤ tol·‖g‖. Below the floor
   * the gradient is rounding noise, and following it would take x far into M's null space.
   */
  boolean settle(double tolerance, double floor) {
    double ratio = Math.abs(rhoBar);
    boolean tolerated = ratio <= tolerance || phiBar <= tolerance * normOfG;
    boolean flat = gradient() <= WORST_GRADIENT * scaleOfGradient();
    done |= ratio <= floor || (tolerated && flat) || !Double.isFinite(ratio + phiBar);
    return done;
  }

  /** Returns φ/ρ. */
  double step() {
    return step;
  }

  /** Returns θ/ρ. */
  double turn() {
    return turn;
  }

  /** Returns ‖s‖. */
  double residual() {
    return phiBar;
  }

  /** Returns ‖Mᵀs‖. */
  double gradient() {
    return phiBar * Math.abs(rhoBar);
  }

  /** Returns what ‖Mᵀs‖ is measured against. */
  double scaleOfGradient() {
    return Math.max(gradientAtZero, 1e-4 * normOfG);
  }

  double[] toNumbers() {
    return new double[] {phiBar, rhoBar, normOfG, gradientAtZero, done ? 1 : 0};
  }

  void restore(double[] numbers, int at) {
    phiBar = numbers[at];
    rhoBar = numbers[at + 1];
    normOfG = numbers[at + 2];
    gradientAtZero = numbers[at + 3];
    done = numbers[at + 4] != 0;
  }
}
