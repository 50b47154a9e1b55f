package axb.algorithms.internal.driver;

import axb.algorithms.Scaling;
import axb.algorithms.internal.kernel.Entrywise;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.network.Channel;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A flow or an iteration at one agent, whose X a {@link MeasuredRun} measures. */
public interface Dynamics {
  /** Returns the problem in which X is measured. */
  ScaledProblem problem();

  Kernels kernels();

  /** Returns how often a tick evaluates the method's formulas. */
  int stages();

  /** Returns the variables between ticks. They may be changed only right after a sum over all. */
  Map<String, DMatrixRMaj> variables();

  /** Returns those of the variables that a trace follows. */
  default Map<String, DMatrixRMaj> traced() {
    return variables();
  }

  /** Takes this many ticks. An iteration has no use for the step. */
  Step<Step.Unit> advance(long ticks, double step);

  /** Returns this agent's copy or block of X, in the user's units and orientation. */
  DMatrixRMaj ownX();

  /** Returns whether each agent keeps a copy of the whole X, and not a block of it. */
  default boolean keepsCopies() {
    return true;
  }

  /** Enters the whole X: the mean of the agents' copies, or their blocks side by side. */
  default Supplier<DMatrixRMaj> wholeX(DMatrixRMaj own, Tally tally) {
    double share = 1.0 / problem().agent().layout().agents();
    return tally.sum(own.numRows, own.numCols, sum -> Entrywise.add(share, own, sum));
  }

  /** Returns whether this is a flow, which has a time, a speed and a step that can be halved. */
  default boolean isFlow() {
    return false;
  }

  /**
   * Ends with a flow's ‖ż‖ at this agent, or the ‖z⁺ − z‖ of an iteration that is to come to rest.
   */
  default Step<Double> speed() {
    return Step.done(0.0);
  }

  /**
   * Returns, if the run is to stop once it comes to rest, this agent's ‖z‖, against which a tick's
   * change is measured.
   */
  default OptionalDouble sizeAtRest() {
    return OptionalDouble.empty();
  }

  /** Returns the ticks that the run may take before another method finishes it, if one is to. */
  default OptionalLong budget() {
    return OptionalLong.empty();
  }

  /** Returns the channels of its exchanges, whose state is part of a checkpoint. */
  default List<Channel> channels() {
    return List.of();
  }

  /** Puts the variables at their start. */
  default void initialise() {}

  /** Returns the units of the variables, or {@code null} if they are the user's. */
  default @Nullable Scaling scaling() {
    return null;
  }
}
