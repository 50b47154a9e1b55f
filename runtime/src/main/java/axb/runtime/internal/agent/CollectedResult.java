package axb.runtime.internal.agent;

import axb.algorithms.FlowState;
import axb.algorithms.Rate;
import axb.algorithms.Traffic;
import axb.algorithms.internal.engine.Outcome;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;
import axb.runtime.Result;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The outcomes of one process's agents, as one result. */
public record CollectedResult(
    Answer answer,
    Layout layout,
    Traffic traffic,
    SortedMap<Integer, Traffic> trafficByAgent,
    double seconds,
    OptionalLong exchanges,
    Optional<Rate> rate,
    OptionalDouble referenceError,
    List<String> notes,
    List<String> warnings)
    implements Result {
  public static Result of(List<Outcome> outcomes, double seconds) {
    SortedMap<Integer, Traffic> traffic = new TreeMap<>();
    Map<Integer, Map<String, DMatrixRMaj>> variables = new TreeMap<>();
    for (Outcome outcome : outcomes) {
      traffic.put(outcome.agent(), outcome.own());
      outcome.answer().state().ifPresent(state -> variables.putAll(state.agents()));
    }
    Outcome any = outcomes.get(0);
    Answer answer =
        any.answer()
            .state()
            .map(
                own ->
                    any.answer()
                        .withState(new FlowState(own.structure(), own.scaling(), variables)))
            .orElse(any.answer());
    return new CollectedResult(
        answer,
        any.layout(),
        any.total(),
        Collections.unmodifiableSortedMap(traffic),
        seconds,
        any.convergence().exchanges(),
        any.convergence().rate(),
        any.convergence().referenceError(),
        List.of(),
        Doubts.of(answer, any.layout(), List.of(), List.of()));
  }

  /** Returns a result with what its run told the listener, and the time spent before it. */
  public static Result with(Result run, double before, List<String> notes, List<String> warnings) {
    return new CollectedResult(
        run.answer(),
        run.layout(),
        run.traffic(),
        run.trafficByAgent(),
        before + run.seconds(),
        run.exchanges(),
        run.rate(),
        run.referenceError(),
        List.copyOf(notes),
        Stream.concat(warnings.stream(), run.warnings().stream()).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CollectedResult that && compared().equals(that.compared());
  }

  @Override
  public int hashCode() {
    return compared().hashCode();
  }

  @Override
  public String toString() {
    return "Result[" + answer + ", " + traffic + "]";
  }

  private List<Object> compared() {
    return List.of(answer, layout, traffic, trafficByAgent);
  }

  @Override
  public List<String> doubts(List<String> rowsOfX, List<String> columnsOfX) {
    return Doubts.of(answer, layout, rowsOfX, columnsOfX);
  }
}
