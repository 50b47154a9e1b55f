package axb.runtime.internal.preflight;

import axb.algorithms.FlowState;
import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.engine.AgentMemory;
import axb.algorithms.internal.engine.Methods;
import axb.algorithms.internal.engine.Suitability;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Method;
import axb.runtime.Memory;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The heap that a process needs for its part of a job, and what its user should know of the job.
 *
 * @param hosted the blocks of the agents in this process. The estimate of the heap reads only their
 *     sizes.
 * @param saves whether the run takes checkpoints
 */
public record Preflight(
    Method method,
    Layout layout,
    Graph graph,
    Settings settings,
    Map<Integer, Problem> hosted,
    boolean saves) {
  private static final double BYTES_OF_ACTOR = 2_000;

  /** The classes' constants, Akka's settings and threads, and the buffers that read a file. */
  private static final double BYTES_OF_JVM = 20e6;

  /** What Akka's remoting adds, with the frames that are on their way. */
  private static final double BYTES_OF_NODE = 20e6;

  /** Every process holds the whole graph, and the sizes of all agents' blocks. */
  private static final double BYTES_OF_EDGE = 70;

  private static final double BYTES_OF_VERTEX = 150;

  /** A collector needs free space to work in. */
  private static final double SLACK = 1.15;

  /** The launcher keeps the young generation this small, and no more than that can be lost. */
  private static final double YOUNG_GENERATION = 64 << 20;

  /** The two survivor spaces may each grow to a third of it, and a full collection uses neither. */
  private static final double MOST_SURVIVORS = YOUNG_GENERATION * 2 / 3;

  /** Beyond this, an agent's heap is mostly large arrays, which hardly widen those spaces. */
  private static final double SURVIVORS_OF_AGENT = 100_000;

  /** Refuses a job that cannot fit in the heap, and otherwise tells its notes. */
  public void pass(Consumer<String> listener) {
    requireSolvable();
    Memory.require(bytes());
    notes().forEach(listener);
  }

  /** Refuses a job that its method cannot solve, or that would spare a real column its penalty. */
  public void requireSolvable() {
    Suitability.require(method, layout, graph, settings);
    if (settings.penalty().freeRows() > 0
        && !hosted.entrySet().stream()
            .allMatch(own -> startsWithOnes(own.getKey(), own.getValue().A(0)))) {
      throw new InputException(
          "the setting intercept says that A's first column is all ones, but it is not; put that column before A's own");
    }
  }

  private boolean startsWithOnes(int agent, @Nullable DMatrix A) {
    boolean holdsFirstColumn = layout.structure().rowsOfA() || layout.ofA().offset(agent) == 0;
    return A == null
        || A.getNumCols() == 0
        || !holdsFirstColumn
        || IntStream.range(0, A.getNumRows()).allMatch(i -> A.get(i, 0) == 1);
  }

  /** Returns the heap that this process needs for the run. */
  public double bytes() {
    double blocks = hosted.values().stream().mapToDouble(Memory::of).sum();
    double agents =
        BYTES_OF_ACTOR * hosted.size()
            + new AgentMemory(method, layout, graph, settings, hosted.keySet(), saves).bytes();
    double node = hosted.size() < graph.size() ? BYTES_OF_NODE : 0;
    // No array lies across two generations, so each may have a gap that is too small for a block.
    double gaps = 2 * hosted.values().stream().mapToDouble(Memory::of).max().orElse(0);
    double survivors =
        Math.min(MOST_SURVIVORS, Math.min(agents, SURVIVORS_OF_AGENT * hosted.size()));
    double inSettings = ofSettings();
    // While the settings' matrices are read, each survivor space widens to hold them.
    double lost = Math.min(gaps + survivors + 2 * inSettings, YOUNG_GENERATION);
    return BYTES_OF_JVM + node + lost + SLACK * (blocks + agents + ofGraph() + inSettings);
  }

  /** The settings keep a starting state and a known X for the whole run. */
  private double ofSettings() {
    double start =
        settings.init() instanceof FlowState state
            ? state.agents().values().stream()
                .flatMap(variables -> variables.values().stream())
                .mapToDouble(DMatrixRMaj::getNumElements)
                .sum()
            : 0;
    // Measuring the error forms X − X* for a moment.
    boolean measured = settings.find(StandardOptions.REFERENCE).isPresent();
    double known = measured ? 2.0 * layout.r() * layout.p() : 0;
    return Double.BYTES * (start + known);
  }

  /** A graph with arcs or turns holds their union too. */
  private double ofGraph() {
    double bytes =
        graph.topologies().stream()
            .mapToDouble(
                each -> BYTES_OF_EDGE * each.edges().size() + BYTES_OF_VERTEX * each.size())
            .sum();
    return graph.isDirected() || graph.isSwitching() ? 2 * bytes : bytes;
  }

  /** Returns the method's notes, such as what the job gives away. */
  public List<String> notes() {
    return Methods.notes(method, layout, graph, settings);
  }
}
