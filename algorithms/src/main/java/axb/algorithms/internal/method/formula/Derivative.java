package axb.algorithms.internal.method.formula;

import axb.algorithms.internal.network.Channel;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Step.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A flow's formulas as a chain of phases, each one exchange with all neighbours followed by local
 * work. The first exchange carries every variable whose Laplacian is taken. A formula that takes
 * the Laplacian of something computed starts a further phase, unless that was ready when the last
 * further phase began.
 *
 * <p>Nothing is copied. A neighbour reads a sent matrix until its own evaluation ends, and its
 * first message of the next evaluation says that it has. No formula runs before that message is
 * here, so computed matrices are safe. The integrator keeps variables safe by alternating their
 * buffers.
 */
public final class Derivative {
  private final List<FlowVariable> variables;
  private final List<Channel> channels;
  private final FlowPhase[] phases;
  private final boolean linear;
  private final Set<DMatrixRMaj> sent;
  private final Map<String, DMatrixRMaj> proximalPoints = new HashMap<>();

  /** Compiles a definition. Each phase opens a channel, by its number from 0. */
  public Derivative(Definition flow, IntFunction<Channel> open) {
    this.variables = List.copyOf(flow.variables());
    Map<DMatrixRMaj, FlowInbox.Place> shared = new HashMap<>();
    List<Draft> drafts = new ArrayList<>(List.of(new Draft()));
    for (Instruction line : flow.lines()) {
      List<Runnable> work;
      if (line instanceof FormulaLine equation) {
        share(equation, shared, drafts);
        work = Statement.operations(equation, shared, flow.kernels());
      } else if (line instanceof ProximalStep step) {
        requireUnsent(step.X().rate(), shared);
        proximalPoints.put(step.X().name(), step.point());
        work = List.of(step);
      } else {
        work = List.of(((Instruction.Custom) line).computation());
      }
      drafts.get(drafts.size() - 1).work.addAll(work);
      drafts.get(drafts.size() - 1).lines.add(line);
    }
    this.channels = IntStream.range(0, drafts.size()).mapToObj(open).toList();
    this.phases = new FlowPhase[drafts.size()];
    FlowPhase next = null;
    for (int k = phases.length - 1; k >= 0; k--) {
      Draft draft = drafts.get(k);
      next = new FlowPhase(channels.get(k), draft.sent, draft.inbox, draft.work, next);
      phases[k] = next;
    }
    this.linear = Linearity.of(flow) && channels.stream().allMatch(Channel::isPerfect);
    this.sent = Set.copyOf(shared.keySet());
  }

  private void share(
      FormulaLine equation, Map<DMatrixRMaj, FlowInbox.Place> shared, List<Draft> drafts) {
    requireUnsent(equation.target().storage(), shared);
    Draft last = drafts.get(drafts.size() - 1);
    Draft further = new Draft();
    for (Summand.Laplacian term : equation.terms(Summand.Laplacian.class)) {
      DMatrixRMaj V = term.V().storage();
      if (!shared.containsKey(V)) {
        FlowVariable variable =
            variables.stream().filter(v -> v.matrix().equals(V)).findAny().orElse(null);
        Draft computed = drafts.size() > 1 && !last.maySet(V) ? last : further;
        Draft sender = variable == null ? computed : drafts.get(0);
        shared.put(V, new FlowInbox.Place(sender.inbox, sender.sent.size()));
        sender.sent.add(new FlowPhase.Sent(V, variable));
      }
    }
    if (!further.sent.isEmpty()) {
      drafts.add(further);
    }
  }

  private static void requireUnsent(DMatrixRMaj target, Map<DMatrixRMaj, FlowInbox.Place> shared) {
    if (shared.containsKey(target)) {
      throw new IllegalArgumentException("a matrix cannot be set after its Laplacian is taken");
    }
  }

  /**
   * Returns prox(X + G) of the last evaluation, if the flow takes a proximal step on a variable.
   */
  public Optional<DMatrixRMaj> proximalPoint(String variable) {
    return Optional.ofNullable(proximalPoints.get(variable));
  }

  /** Returns the variables in the order of their declaration. */
  public List<FlowVariable> variables() {
    return variables;
  }

  /** Returns whether the flow is ż = Mz + b, and sets each rate afresh. */
  public boolean isLinear() {
    return linear;
  }

  /** Returns whether a rate's storage may be replaced and overwritten between evaluations. */
  public boolean lendsRateOf(FlowVariable variable) {
    return linear && !sent.contains(variable.rate());
  }

  /** Sets every variable's rate from the variables' present values. */
  public Step<Unit> evaluate() {
    return phases[0].begin(false);
  }

  /**
   * Does the same for a measurement, which is no part of the algorithm and has no imperfections.
   */
  public Step<Unit> measure() {
    return phases[0].begin(true);
  }

  /** Returns the flow in one array, if it is linear and all its matrices are small. */
  public Optional<PackedFlow> packed() {
    boolean fits =
        linear
            && variables.stream().noneMatch(FlowVariable::iterates)
            && Arrays.stream(phases)
                .flatMap(phase -> phase.work().stream())
                .allMatch(Packing::takes);
    return fits ? Optional.of(new PackedFlow(variables, phases)) : Optional.empty();
  }

  /** Returns the channels of the phases. */
  public List<Channel> channels() {
    return channels;
  }

  private static final class Draft {
    final FlowInbox inbox = new FlowInbox();
    final List<FlowPhase.Sent> sent = new ArrayList<>();
    final List<Runnable> work = new ArrayList<>();
    final List<Instruction> lines = new ArrayList<>();

    boolean maySet(DMatrixRMaj V) {
      return lines.stream()
          .anyMatch(
              line ->
                  !(line instanceof FormulaLine equation) || equation.target().storage().equals(V));
    }
  }
}
