package axb.algorithms.internal.driver;

import axb.algorithms.internal.operator.OptimalityCheck;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;

/**
 * What the agents have measured together at one tick.
 *
 * @param X the whole X in the user's units
 * @param speed ‖ż‖ over all agents, which in a stable flow falls more steadily than anything else
 * @param size ‖z‖ over all agents
 * @param change a tick's relative change of z if the run is to stop once it comes to rest
 */
record Observation(
    long tick,
    DMatrixRMaj X,
    OptimalityCheck.Reading reading,
    double disagreement,
    double speed,
    double size,
    OptionalDouble change) {
  double residual() {
    return reading.residual();
  }

  double optimality() {
    return reading.optimality();
  }

  /** An iteration has no ż, so its growth and its rate are read from the distance. */
  Observation withDistanceAsSpeed() {
    return new Observation(tick, X, reading, disagreement, distance(), 1, change);
  }

  /** Returns what a message calls the figure of {@link #distance}. */
  String nameOfDistance() {
    if (change.isPresent()) {
      return "relative change in a tick";
    }
    return disagreement > optimality() ? "disagreement" : "optimality";
  }

  /** Returns the figure that the tolerance bounds. */
  double distance() {
    return change.orElse(Math.max(optimality(), disagreement));
  }
}
