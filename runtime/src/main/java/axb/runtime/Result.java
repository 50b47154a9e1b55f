package axb.runtime;

import axb.algorithms.FlowState;
import axb.algorithms.Rate;
import axb.algorithms.Status;
import axb.algorithms.Traffic;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SortedMap;
import org.ejml.data.DMatrixRMaj;

/**
 * The outcome of a run. Look at the {@link #status} before using X. The runtime implements it. Two
 * of its results are equal if their answers, layouts and traffic are; the time and the remarks,
 * which depend on the clock, do not count. A node's result has only its own agents' traffic and
 * state, so compare nodes by {@link #X}.
 */
public interface Result {
  /** Returns all that the method found: ticks, optimality, ranks, advice and more. */
  Answer answer();

  /** Returns the sizes of the problem and of the agents' blocks. */
  Layout layout();

  /** Returns what all agents sent, all told. */
  Traffic traffic();

  /** Returns what each agent of this process sent, by its number. */
  SortedMap<Integer, Traffic> trafficByAgent();

  /** Returns the time from the first round to the result, plus {@link Task#withTimeSpent}. */
  double seconds();

  /**
   * Returns the rounds of the algorithm itself, without set-up and measuring. There is no count
   * after a resume from a checkpoint of a version that kept none.
   */
  default OptionalLong exchanges() {
    return OptionalLong.empty();
  }

  /**
   * Returns the fitted decay of the optimality, for each unit of a flow's time or else for each
   * tick. There is none if the run diverged, had too few measurements or fell at no steady rate.
   */
  default Optional<Rate> rate() {
    return Optional.empty();
  }

  /** Returns X's error against the {@link axb.algorithms.Reference}, if the settings have one. */
  default OptionalDouble referenceError() {
    return OptionalDouble.empty();
  }

  /** Returns how the run ended. */
  default Status status() {
    return answer().status();
  }

  /** Returns the whole X. */
  default DMatrixRMaj X() {
    return answer().X();
  }

  /**
   * Returns the standard errors of X's entries, if {@link axb.algorithms.Settings#withErrors} asked
   * for them and the run has reached the least-squares solution.
   */
  default Optional<DMatrixRMaj> standardErrors() {
    return answer().standardErrors();
  }

  /** Returns ‖AXB − F‖. */
  default double residual() {
    return answer().residual().orElseThrow();
  }

  /** Returns a flow's variables at the agents of this process, from which another run can start. */
  default Optional<FlowState> state() {
    return answer().state();
  }

  /** Returns the notes that the run's listener was given, such as what the job gives away. */
  default List<String> notes() {
    return List.of();
  }

  /**
   * Returns the warnings that the run's listener was given, and then the answer's reasons to doubt
   * X.
   */
  default List<String> warnings() {
    return answer().warnings();
  }

  /**
   * Returns the reasons to doubt X alone, with dependent columns of A and rows of B called by these
   * names, or by their numbers where a list is empty.
   */
  default List<String> doubts(List<String> rowsOfX, List<String> columnsOfX) {
    return answer().warnings();
  }
}
