package axb.algorithms.internal.flow;

import axb.algorithms.internal.formula.Derivative;
import axb.algorithms.internal.formula.Slot;
import axb.algorithms.internal.kernel.Norms;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Step.Unit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/**
 * Advances one agent's variables, in buffers that it allocates once. It never writes to the buffer
 * of the evaluation that has just ended, which a neighbour may still be reading.
 */
final class Stepper {
  private final Derivative derivative;
  private final Tableau tableau;
  private final Track[] tracks;
  private double h;
  private long ticksLeft;
  private int stage;

  Stepper(Derivative derivative, Tableau tableau) {
    this.derivative = derivative;
    this.tableau = tableau;
    this.tracks =
        derivative.variables().stream()
            .map(slot -> new Track(slot, tableau.stages()))
            .toArray(Track[]::new);
  }

  /** Takes this many steps of size h. */
  Step<Unit> advance(long ticks, double step) {
    h = step;
    ticksLeft = ticks;
    return ticks == 0 ? Step.done() : derivative.evaluate().then(unit -> nextStage());
  }

  private Step<Unit> nextStage() {
    boolean last = stage == tableau.stages() - 1;
    for (Track track : tracks) {
      if (last) {
        track.finish(stage, h * tableau.b()[stage]);
      } else {
        track.prepare(stage, h * tableau.b()[stage], h * tableau.a()[stage]);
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
              for (Track track : tracks) {
                track.replaceByRate(c);
              }
              return iterate(times - 1, c);
            });
  }

  /** Ends with this agent's ‖ż‖ at the present state. */
  Step<Double> speed() {
    return derivative.evaluate().map(unit -> norm(Slot::rate));
  }

  /** Returns this agent's ‖z‖. */
  double size() {
    return norm(Slot::value);
  }

  private double norm(Function<Slot, DMatrixRMaj> part) {
    double[] norms = new double[tracks.length];
    for (int k = 0; k < norms.length; k++) {
      norms[k] = Norms.of(part.apply(tracks[k].slot).data);
    }
    return Norms.of(norms);
  }

  /** Returns the variables between ticks. They may be changed only right after a sum over all. */
  Map<String, DMatrixRMaj> state() {
    Map<String, DMatrixRMaj> state = new LinkedHashMap<>();
    derivative.variables().forEach(slot -> state.put(slot.name(), slot.value()));
    return state;
  }

  /** The buffers of one variable: z, the sum that becomes the next z, and two for stages. */
  private static final class Track {
    private final Slot slot;
    private final DMatrixRMaj[] stages;
    private DMatrixRMaj z;
    private DMatrixRMaj sum;

    Track(Slot slot, int stageCount) {
      this.slot = slot;
      this.z = slot.value();
      this.sum = z.createLike();
      this.stages = new DMatrixRMaj[Math.min(2, stageCount - 1)];
      for (int k = 0; k < stages.length; k++) {
        stages[k] = z.createLike();
      }
    }

    /** Adds hb·k to the sum, and moves to the next stage, z + ha·k. */
    void prepare(int stage, double hb, double ha) {
      DMatrixRMaj next = stages[stage % 2];
      double[] k = slot.rate().data;
      double[] start = z.data;
      double[] before = stage == 0 ? start : sum.data;
      double[] after = sum.data;
      double[] point = next.data;
      for (int i = 0; i < k.length; i++) {
        after[i] = before[i] + hb * k[i];
        point[i] = start[i] + ha * k[i];
      }
      slot.use(next);
    }

    /** Adds hb·k to the sum, which becomes z. */
    void finish(int stage, double hb) {
      double[] k = slot.rate().data;
      double[] before = stage == 0 ? z.data : sum.data;
      double[] after = sum.data;
      for (int i = 0; i < k.length; i++) {
        after[i] = before[i] + hb * k[i];
      }
      swap();
    }

    void replaceByRate(double c) {
      double[] k = slot.rate().data;
      for (int i = 0; i < k.length; i++) {
        sum.data[i] = c * k[i];
      }
      swap();
    }

    private void swap() {
      DMatrixRMaj previous = z;
      z = sum;
      sum = previous;
      slot.use(z);
    }
  }
}
