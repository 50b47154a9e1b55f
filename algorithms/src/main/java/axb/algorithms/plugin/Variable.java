package axb.algorithms.plugin;

/** A matrix that the integrator advances. The runtime implements it. */
public interface Variable extends View {
  /** Returns its derivative, which a formula must set, and later formulas may read. */
  View dot();
}
