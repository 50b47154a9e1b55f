package axb.runtime;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Settings;
import axb.algorithms.Structure;
import axb.algorithms.internal.engine.BlockTable;
import axb.algorithms.internal.engine.MaskSeeds;
import axb.algorithms.internal.engine.Methods;
import axb.algorithms.internal.method.flow.FlowMethod;
import axb.algorithms.plugin.Flow;
import axb.algorithms.plugin.Iteration;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Method;
import axb.runtime.internal.agent.AttemptSpec;
import axb.runtime.internal.agent.CheckpointSink;
import axb.runtime.internal.blas.Preload;
import axb.runtime.internal.cluster.NodeJob;
import axb.runtime.internal.control.AgentPlacement;
import axb.runtime.internal.link.RemoteTransport;
import axb.runtime.internal.preflight.BlockDisclosure;
import axb.runtime.internal.preflight.Preflight;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Solver} runs: the agents' parts of a problem, their graph, and how and where to
 * solve. Immutable; each {@code with} method returns a changed copy.
 */
public final class Task {
  private final SortedMap<Integer, Problem> parts;
  private final Graph graph;
  private final Settings settings;
  private @Nullable Method method;
  private NodeJob.@Nullable Checkpoints checkpoints;
  private @Nullable ClusterNode node;
  private Duration spent = Duration.ZERO;

  private Task(SortedMap<Integer, Problem> parts, Graph graph, Settings settings) {
    this.parts = parts;
    this.graph = graph;
    this.settings = completed(parts.values(), settings);
  }

  private static Settings completed(Collection<Problem> parts, Settings given) {
    List<Problem> named = parts.stream().filter(own -> own.equation().isPresent()).toList();
    List<String> equations =
        named.stream().flatMap(own -> own.equation().stream()).distinct().toList();
    if (equations.size() > 1) {
      throw new InputException(
          "the agents must agree on the equation, but have " + String.join(" and ", equations));
    }
    return named.isEmpty() ? given : named.get(0).complete(given);
  }

  /** Splits a whole problem evenly and in order among the graph's agents, as the structure says. */
  public static Task split(Problem whole, Graph graph, Settings settings) {
    return of(whole.split(whole.complete(settings).structure(), graph.size()), graph, settings);
  }

  /** Takes each agent's part, in the order of the agents. The blocks may have any sizes. */
  public static Task of(List<Problem> parts, Graph graph, Settings settings) {
    Job.requireOneEach(parts, graph);
    SortedMap<Integer, Problem> numbered = new TreeMap<>();
    parts.forEach(own -> numbered.put(numbered.size() + 1, Objects.requireNonNull(own)));
    return new Task(numbered, graph, settings);
  }

  /** Takes a job's blocks, graph and settings. */
  public static Task of(Job job) {
    return of(job.blocks().stream().map(Problem::of).toList(), job.graph(), job.settings());
  }

  /**
   * Returns one node's share of a cluster's work. Each of the other nodes runs a task of its own,
   * with the same graph and settings.
   *
   * @param parts the parts of the node's agents, by their numbers; any others are left out
   */
  public static Task atNode(
      ClusterNode node, Map<Integer, Problem> parts, Graph graph, Settings settings) {
    if (node.agentsOfCluster() != graph.size()) {
      throw new InputException(
          "the graph has %s agents, but there are addresses for %s"
              .formatted(graph.size(), node.agentsOfCluster()));
    }
    node.checkMasks(settings);
    SortedMap<Integer, Problem> hosted = new TreeMap<>();
    for (int agent : node.agents()) {
      Problem own = parts.get(agent);
      if (own == null) {
        throw new InputException("the node of " + node + " has no blocks for agent " + agent);
      }
      hosted.put(agent, own);
    }
    return new Task(hosted, graph, settings).with(copy -> copy.node = node);
  }

  /**
   * Returns what a cluster's other nodes learn of one agent's part beside X, as far as that part
   * tells.
   */
  public static List<String> reveals(Structure structure, Problem own) {
    return BlockDisclosure.of(structure, own);
  }

  /** Returns this task's share for one node of a cluster, with that node's blocks only. */
  public Task withNode(ClusterNode value) {
    Task share = atNode(value, parts, graph, settings);
    share.method = method;
    share.spent = spent;
    share.checkpoints = checkpoints;
    return share;
  }

  /** Solves with this method, whichever one the settings name. It need not be a plug-in. */
  public Task withMethod(Method value) {
    return with(copy -> copy.method = Methods.of(value, settings));
  }

  /** Solves with this flow, in its own structure or the transposed one. */
  public Task withFlow(Flow flow) {
    return withMethod(new FlowMethod(flow.name(), List.of(flow)));
  }

  /** Solves with this iteration, in its own structure or the transposed one. */
  public Task withIteration(Iteration iteration) {
    return withMethod(new FlowMethod(iteration.name(), List.of(iteration)));
  }

  /**
   * Saves the run in a folder at this interval, and goes on from what the folder holds. Runs at the
   * same time need a folder each, unless they are the nodes of one cluster.
   */
  public Task withCheckpoints(Path folder, Duration every) {
    Duration interval = ClusterNode.bounded("the time between checkpoints", every);
    return with(copy -> copy.checkpoints = new NodeJob.Checkpoints(folder, interval));
  }

  /** Counts work that is done already, such as condensing rows, in {@link Result#seconds}. */
  public Task withTimeSpent(Duration value) {
    if (value.isNegative()) {
      throw new InputException("the time spent cannot be negative");
    }
    return with(copy -> copy.spent = value);
  }

  public Settings settings() {
    return settings;
  }

  /** Returns the network of its agents. */
  public Graph graph() {
    return graph;
  }

  /** Returns the method that was given, or else the one that the settings name. */
  public Method method() {
    return method == null ? Methods.of(settings) : method;
  }

  /**
   * Returns the sizes of the problem and of all blocks.
   *
   * @throws InputException if the blocks do not fit together, or some are at other nodes
   */
  public Layout layout() {
    return table().layout();
  }

  /**
   * Returns about how many bytes of heap the run needs. If some blocks are at other nodes, their
   * sizes are unknown before the run, and only the blocks here are counted.
   */
  public double heapBytes() {
    return isWhole() ? preflight().bytes() : parts.values().stream().mapToDouble(Memory::of).sum();
  }

  /**
   * Returns the method's notes, such as what the job gives away. They depend on all blocks' sizes,
   * so if some blocks are at other nodes there are none yet, and the run's listener gets them.
   */
  public List<String> notes() {
    return isWhole() ? preflight().notes() : List.of();
  }

  /**
   * Makes the checks that come before a run, and runs nothing.
   *
   * @throws InputException if the blocks do not fit together or in the heap, if the method cannot
   *     solve the problem, or if {@link ClusterNode#check} refuses the node
   */
  public void check() {
    if (node != null) {
      node.check();
    }
    if (isWhole()) {
      preflight().requireSolvable();
    }
    Memory.require(heapBytes());
  }

  @Override
  public String toString() {
    String where = node == null ? graph.size() + " agents" : node.toString();
    return "Task[" + (method == null ? settings.method() : method.name()) + ", " + where + "]";
  }

  @Nullable ClusterNode node() {
    return node;
  }

  double secondsSpent() {
    return (double) spent.toSeconds() + spent.toNanosPart() / 1e9;
  }

  boolean saves() {
    return checkpoints != null;
  }

  Preflight preflight() {
    return new Preflight(method(), layout(), graph, settings, parts, saves());
  }

  NodeJob nodeJob() {
    return new NodeJob(
        node == null ? AgentPlacement.together(graph.size()) : node.placement(),
        parts,
        graph,
        settings,
        method(),
        node == null ? ClusterNode.USUAL_PATIENCE : node.patience(),
        checkpoints,
        node == null ? null : node.auditFile(),
        node == null ? NodeJob.Card.BLANK : node.card(),
        node == null ? null : node.credentials());
  }

  /** Returns the one attempt of a run that has no other nodes and no checkpoints. */
  AttemptSpec attempt(Listener listener) {
    Preload.ifLarge(List.copyOf(parts.values()), settings.structure());
    return new AttemptSpec(
        nodeJob().assignments(table(), Map.of(), MaskSeeds.fresh()),
        RemoteTransport.NONE,
        CheckpointSink.OFF,
        listener);
  }

  private boolean isWhole() {
    return parts.size() == graph.size();
  }

  private BlockTable table() {
    if (!isWhole()) {
      throw new InputException("the sizes of the other nodes' blocks are unknown before the run");
    }
    return BlockTable.of(settings.structure(), List.copyOf(parts.values()));
  }

  private Task with(Consumer<Task> change) {
    Task copy = new Task(parts, graph, settings);
    copy.method = method;
    copy.checkpoints = checkpoints;
    copy.node = node;
    copy.spent = spent;
    change.accept(copy);
    return copy;
  }
}
