package axb.algorithms.internal.engine;

import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.masking.MaskedTotals;
import axb.algorithms.internal.method.qr.GrowthCurve;
import axb.algorithms.internal.method.qr.QrMethod;
import axb.algorithms.internal.network.Imperfections;
import axb.algorithms.internal.network.UsesChannels;
import axb.algorithms.internal.operator.ProblemShape;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Method;
import java.util.Set;

/**
 * The heap that a process's agents need beside their blocks. The sizes of objects are measured.
 *
 * @param hosted the agents of this process
 * @param saves whether the run takes checkpoints
 */
public record AgentMemory(
    Method method,
    Layout layout,
    Graph graph,
    Settings settings,
    Set<Integer> hosted,
    boolean saves) {
  /** An agent's place in the barrier, and its address, for one neighbour. */
  private static final double PER_NEIGHBOUR = 130;

  /** The envelopes in a neighbour's mailbox, where each round sends to all neighbours. */
  private static final double ENVELOPES = 150;

  /** The queue, the random draws and the last message of an imperfect edge, in one direction. */
  private static final double IMPERFECT_EDGE = 800;

  /** Neighbours are at most one round apart, so two messages of each can wait. */
  private static final int WAITING = 2;

  /** A checkpoint copies the variables, of which a method holds three versions or more. */
  private static final double SAVED_SHARE = 1.0 / 3;

  /** Returns about how many bytes all the hosted agents need. */
  public double bytes() {
    double elsewhere = 1 - (double) hosted.size() / graph.size();
    // A method spreads the root's needs over all agents, but they all fall on the root's process.
    double root = elsewhere > 0 && hosted.contains(graph.root()) ? elsewhere * atRoot() : 0;
    Imperfections network = new Imperfections(graph, settings);
    double held = network.messagesHeld();
    double edge = PER_NEIGHBOUR + (network.isNone() ? 0 : IMPERFECT_EDGE);
    double bytes = root;
    for (int agent : hosted) {
      bytes += own(agent, held) + edge * graph.neighbours(agent).size() + received(agent);
    }
    return bytes;
  }

  private double own(int agent, double held) {
    double bytes = method.memory(layout, agent, settings);
    if (method instanceof UsesChannels sender) {
      int neighbours = graph.neighbours(agent).size();
      bytes += neighbours * sender.memoryPerNeighbour(layout, agent, settings, 0);
      bytes *= saves ? 1 + SAVED_SHARE : 1;
      double onTheirWay =
          sender.memoryPerNeighbour(layout, agent, settings, held)
              - sender.memoryPerNeighbour(layout, agent, settings, 0);
      bytes += neighbours * (ENVELOPES + (saves ? 2 : 1) * onTheirWay);
    }
    if (settings.get(StandardOptions.MASKED)) {
      bytes += MaskedTotals.memory(1.0 + layout.r() + layout.q());
    }
    return settings.get(StandardOptions.ERRORS)
        ? Math.max(bytes, GrowthCurve.memory(layout, agent, settings))
        : bytes;
  }

  /** Within a process messages are shared. Only those from other processes are copies. */
  private double received(int agent) {
    if (hosted.size() == graph.size()) {
      return 0;
    }
    if (method instanceof UsesChannels sender) {
      long senders = graph.neighbours(agent).stream().filter(j -> !hosted.contains(j)).count();
      return (double) senders * WAITING * sender.bytesOfMessage(layout, agent, settings);
    }
    long senders =
        graph.neighbours(agent).stream()
            .filter(j -> !hosted.contains(j))
            .filter(j -> graph.parent(j) == agent || graph.parent(agent) == j)
            .count();
    ProblemShape shape = ProblemShape.of(layout);
    double factors =
        shape.first().shortSide() * shape.first().width()
            + shape.second().shortSide() * shape.second().width();
    return (double) senders
        * Double.BYTES
        * (projected() + (chosen() instanceof QrMethod ? factors : 0));
  }

  /** An iteration over the tree keeps about ten matrices such as AᵀF at the root. */
  private double atRoot() {
    if (chosen() instanceof QrMethod qr) {
      return qr.memoryAtRoot(layout, settings);
    }
    return method instanceof UsesChannels ? 0 : 10 * Double.BYTES * projected();
  }

  /** Returns the entries of F once it has been multiplied by Aᵀ, or by Bᵀ. */
  private double projected() {
    ProblemShape shape = ProblemShape.of(layout);
    return (double) shape.first().columns() * shape.second().rows();
  }

  private Method chosen() {
    return Methods.chosen(method, layout, settings);
  }
}
