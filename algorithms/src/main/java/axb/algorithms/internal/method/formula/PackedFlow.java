package axb.algorithms.internal.method.formula;

import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Step.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/**
 * Steps a small linear flow with all of its numbers in one array. Among many small agents, an
 * evaluation costs mostly the cache misses on the way to its matrices, and one array has few.
 *
 * <p>It sends the messages of the {@link Derivative} and gets the same bits, so a neighbour need
 * not be packed too. Its messages and steps are made once, so a tick allocates nothing.
 */
public final class PackedFlow {
  /** The most entries of one matrix. The JIT makes vectors only of loops over separate arrays. */
  public static final int LARGEST = 64;

  private final List<FlowVariable> variables;
  private final PackedPhase[] phases;

  /** The values of the variables, their rates, their values as the tick began, and the rest. */
  private final double[] all;

  /** The entries of all variables, which is the length of each of the first three parts. */
  private final int entries;

  private double[] lengths = {};
  private double h;
  private long ticksLeft;
  private int stage;

  PackedFlow(List<FlowVariable> variables, FlowPhase[] originals) {
    this.variables = variables;
    this.entries = variables.stream().mapToInt(z -> z.value().getNumElements()).sum();
    Packing packing = new Packing();
    variables.forEach(z -> packing.place(z.matrix()));
    variables.forEach(z -> packing.place(z.rate()));
    packing.reserve(entries);
    this.phases = new PackedPhase[originals.length];
    for (int k = 0; k < phases.length; k++) {
      phases[k] = new PackedPhase(k, originals[k], packing);
    }
    this.all = packing.fill();
  }

  /** Takes one or more ticks. Stage s leads to z + h·lengths[s]·k, and the last to the next z. */
  public Step<Unit> advance(long ticks, double h, double[] lengths) {
    ticksLeft = ticks;
    this.h = h;
    this.lengths = lengths;
    int at = 0;
    for (FlowVariable z : variables) {
      System.arraycopy(z.value().data, 0, all, at, z.value().getNumElements());
      at += z.value().getNumElements();
    }
    return beginTick();
  }

  private Step<Unit> beginTick() {
    stage = 0;
    System.arraycopy(all, 0, all, 2 * entries, entries);
    return phases[0].begin();
  }

  private Step<Unit> nextStage() {
    double length = h * lengths[stage];
    for (int k = 0; k < entries; k++) {
      all[k] = all[2 * entries + k] + length * all[entries + k];
    }
    if (++stage < lengths.length) {
      return phases[0].begin();
    }
    return --ticksLeft == 0 ? unpack() : beginTick();
  }

  /** Each neighbour has answered since it was last sent a variable's buffer, so that is free. */
  private Step<Unit> unpack() {
    int at = 0;
    for (FlowVariable z : variables) {
      System.arraycopy(all, at, z.value().data, 0, z.value().getNumElements());
      at += z.value().getNumElements();
    }
    return Step.done();
  }

  /** The matrices of a message, and the step that sends it. */
  private record Outgoing(DMatrixRMaj[] matrices, Step<Unit> step) {}

  private final class PackedPhase implements Function<List<Message>, Step<Unit>> {
    private final int number;
    private final int[] sent;
    private final FlowInbox inbox;
    private final double[] weights;
    private final PackedOperation[] work;
    private final Outgoing even;
    private final Outgoing odd;
    private boolean isOdd;

    PackedPhase(int number, FlowPhase original, Packing packing) {
      this.number = number;
      this.sent = original.sent().stream().mapToInt(V -> packing.place(V.matrix())).toArray();
      this.inbox = original.inbox();
      this.weights = original.channel().weights();
      this.work = original.work().stream().map(packing::translate).toArray(PackedOperation[]::new);
      this.even = outgoing(original);
      // Only the first message is written while a neighbour may still be in the evaluation before.
      this.odd = number == 0 ? outgoing(original) : even;
    }

    private Outgoing outgoing(FlowPhase original) {
      DMatrixRMaj[] matrices = new DMatrixRMaj[sent.length];
      Arrays.setAll(matrices, k -> original.sent().get(k).matrix().createLike());
      return new Outgoing(matrices, original.channel().exchange(Message.of(matrices)).then(this));
    }

    Step<Unit> begin() {
      isOdd = !isOdd;
      Outgoing outgoing = isOdd ? odd : even;
      for (int k = 0; k < sent.length; k++) {
        double[] V = outgoing.matrices()[k].data;
        System.arraycopy(all, sent[k], V, 0, V.length);
      }
      return outgoing.step();
    }

    @Override
    public Step<Unit> apply(List<Message> received) {
      inbox.take(received, weights);
      for (PackedOperation operation : work) {
        operation.run(all);
      }
      return number + 1 < phases.length ? phases[number + 1].begin() : nextStage();
    }
  }
}
