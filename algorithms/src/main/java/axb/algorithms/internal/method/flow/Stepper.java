package axb.algorithms.internal.method.flow;

import axb.algorithms.internal.kernel.Norms;
import axb.algorithms.internal.method.formula.Derivative;
import axb.algorithms.internal.method.formula.FlowVariable;
import axb.algorithms.internal.method.formula.PackedFlow;
import axb.algorithms.internal.network.Channel;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Step.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Advances one agent's variables, in buffers that it allocates once. */
final class Stepper {
  private final Derivative derivative;
  private final Tableau tableau;
  private final StageBuffers[] tracks;
  private @Nullable PackedFlow packed;
  private double h;
  private long ticksLeft;
  private int stage;

  Stepper(Derivative derivative, Tableau scheme) {
    this.derivative = derivative;
    this.tableau = derivative.isLinear() ? scheme.forLinearFlow() : scheme;
    this.tracks =
        derivative.variables().stream()
            .map(slot -> new StageBuffers(slot, tableau, derivative.lendsRateOf(slot)))
            .toArray(StageBuffers[]::new);
  }

  /** Takes this many steps of size h. */
  Step<Unit> advance(long ticks, double step) {
    if (ticks == 0) {
      return Step.done();
    }
    if (packed == null) {
      packed = derivative.packed().orElse(null);
    }
    if (packed != null) {
      return packed.advance(ticks, step, tableau.lengths());
    }
    h = step;
    ticksLeft = ticks;
    return derivative.evaluate().then(unit -> nextStage());
  }

  private Step<Unit> nextStage() {
    boolean last = stage == tableau.stages() - 1;
    for (StageBuffers track : tracks) {
      if (last) {
        track.finish(h * tableau.b()[stage]);
      } else {
        track.prepare(h * tableau.b()[stage], h * tableau.a()[stage]);
      }
    }
    stage = last ? 0 : stage + 1;
    return last && --ticksLeft == 0 ? Step.done() : derivative.evaluate().then(unit -> nextStage());
  }

  /** Replaces z by c·ż, this many times. */
  Step<Unit> iterate(int times, double c) {
    if (times == 0) {
      return Step.done();
    }
    return derivative
        .evaluate()
        .then(
            unit -> {
              for (StageBuffers track : tracks) {
                track.replaceByRate(c);
              }
              return iterate(times - 1, c);
            });
  }

  /** Ends with this agent's ‖ż‖ at the present state. */
  Step<Double> speed() {
    return derivative.measure().map(unit -> norm(FlowVariable::speed));
  }

  List<Channel> channels() {
    return derivative.channels();
  }

  /** See {@link Derivative#proximalPoint}. */
  Optional<DMatrixRMaj> proximalPoint(String variable) {
    return derivative.proximalPoint(variable);
  }

  /** Returns this agent's ‖z‖. */
  double size() {
    return norm(FlowVariable::size);
  }

  private double norm(ToDoubleFunction<FlowVariable> part) {
    double[] norms = new double[tracks.length];
    for (int k = 0; k < norms.length; k++) {
      norms[k] = part.applyAsDouble(tracks[k].slot());
    }
    return Norms.of(norms);
  }

  /** Returns the variables between ticks. They may be changed only right after a sum over all. */
  Map<String, DMatrixRMaj> state() {
    Map<String, DMatrixRMaj> state = new LinkedHashMap<>();
    derivative.variables().forEach(slot -> state.put(slot.name(), slot.value()));
    return state;
  }
}
