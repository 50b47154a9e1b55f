package axb.algorithms.plugin;

import axb.algorithms.Graph;
import java.util.List;
import java.util.function.Function;

/**
 * One agent's place in the graph's spanning tree. Each pass up or down takes its depth in rounds.
 */
public final class Tree {
  private static final Message NOTHING = Message.of();

  private final Graph graph;
  private final int id;
  private final List<Integer> parent;
  private final List<Integer> children;

  /** Finds an agent's place in the graph. */
  public Tree(Graph graph, int id) {
    this.graph = graph;
    this.id = id;
    this.parent = id == graph.root() ? List.of() : List.of(graph.parent(id));
    this.children = graph.children(id);
  }

  /** Returns whether this agent is the root, which decides for all. */
  public boolean isRoot() {
    return parent.isEmpty();
  }

  /** Returns this agent's children in ascending order. */
  public List<Integer> children() {
    return children;
  }

  /** Starts a set of sums that travel in one message. */
  public Tally tally() {
    return new Tally(this, graph, id);
  }

  /**
   * Waits for the children's messages, merges them and sends the outcome to the parent. Ends with
   * that outcome, which at the root stands for the whole network.
   */
  public Step<Message> up(Function<List<Message>, Message> merge) {
    return new Step.Exchange(List.of(), NOTHING, children)
        .then(below -> send(parent, merge.apply(below)));
  }

  /** Passes the root's message down to all. What the other agents give is ignored. */
  public Step<Message> down(Message atRoot) {
    return fromParent(atRoot).then(message -> send(children, message));
  }

  /** Ends with the parent's next message or, at the root, with the given one. */
  public Step<Message> fromParent(Message atRoot) {
    return isRoot()
        ? Step.done(atRoot)
        : new Step.Exchange(List.of(), NOTHING, parent).map(above -> above.get(0));
  }

  private static Step<Message> send(List<Integer> to, Message message) {
    return new Step.Exchange(to, message, List.of()).map(none -> message);
  }
}
