package axb.algorithms;

import java.util.Locale;

/** The scheme with which a flow takes one step a tick. */
public enum Integrator {
  /** The classical Runge–Kutta scheme, of order 4. */
  RK4,
  /** Euler's explicit scheme, of order 1. */
  EULER;

  /** Returns the integrator of this name, in any letter case. */
  public static Integrator of(String name) {
    try {
      return valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new InputException("'" + name + "' is not an integrator; choose rk4 or euler", e);
    }
  }

  /** Returns the name used on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
