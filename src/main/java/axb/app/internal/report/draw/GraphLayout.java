package axb.app.internal.report.draw;

import axb.algorithms.Graph;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Places for the agents of a small graph, from index 0, in a drawing that is centred on x = 0. */
record GraphLayout(double[] x, double[] y) {
  /** The drawing's width, which is a phone's. Its height follows from the graph. */
  static final int WIDTH = 800;

  /** The width within which the agents' centres lie. */
  static final double SPAN = WIDTH - 70;

  static final double LONGEST_EDGE = 260;

  /** The margin of a circle whose agents are too near each other to hold their numbers. */
  static final double ROOM_FOR_NUMBERS = 72;

  /** Agents whose centres are this far apart can hold their numbers. */
  private static final double ROOMY = 60.5;

  /** Draws the shapes that have a usual form in that form, and lets any other find its own. */
  static GraphLayout of(Graph graph) {
    int n = graph.size();
    List<Graph.Edge> edges = graph.edges();
    boolean complete = edges.size() == n * (n - 1) / 2;
    if (complete || edges.stream().allMatch(e -> List.of(1, n - 1).contains(e.j() - e.i()))) {
      return circle(n, 0);
    }
    return lattice(graph)
        .or(() -> star(graph))
        .or(() -> Optional.of(StressLayout.of(graph)).filter(any -> any.nearest() >= ROOMY))
        .orElseGet(() -> circle(n, 0));
  }

  /** Goes clockwise from the top. The agent {@code hub}, unless that is 0, is in the middle. */
  private static GraphLayout circle(int n, int hub) {
    int around = hub == 0 ? n : n - 1;
    boolean crowded = around > 2 && SPAN * Math.sin(Math.PI / around) < ROOMY;
    double radius =
        crowded ? WIDTH / 2.0 - ROOM_FOR_NUMBERS : Math.min(SPAN / 2, Math.max(240, 16 * around));
    GraphLayout places = new GraphLayout(new double[n], new double[n]);
    int placed = 0;
    for (int i = 0; i < n; i++) {
      if (i + 1 != hub && n > 1) {
        double angle = 2 * Math.PI * (placed++ - 0.5) / around;
        places.x[i] = radius * Math.sin(angle);
        places.y[i] = -radius * Math.cos(angle);
      }
    }
    return places;
  }

  private static Optional<GraphLayout> star(Graph graph) {
    int n = graph.size();
    return IntStream.rangeClosed(1, n)
        .filter(hub -> graph.edges().size() == n - 1 && graph.neighbours(hub).size() == n - 1)
        .mapToObj(hub -> circle(n, hub))
        .findFirst();
  }

  /** Finds a lattice that is numbered row by row, if each edge joins neighbours in one. */
  private static Optional<GraphLayout> lattice(Graph graph) {
    int n = graph.size();
    int columns = graph.edges().stream().mapToInt(e -> e.j() - e.i()).max().orElseThrow();
    int rows = (n - 1) / columns + 1;
    double step = Math.min(LONGEST_EDGE, SPAN / (Math.max(rows, columns) - 1));
    boolean lattice =
        graph.edges().stream()
            .allMatch(e -> e.j() - e.i() == columns || (e.j() - e.i() == 1 && e.i() % columns > 0));
    if (!lattice || step < ROOMY) {
      return Optional.empty();
    }
    GraphLayout places = new GraphLayout(new double[n], new double[n]);
    for (int i = 0; i < n; i++) {
      int row = i / columns;
      places.x[i] = step * (i % columns - (columns - 1) / 2.0);
      places.y[i] = step * row;
    }
    return Optional.of(places);
  }

  /** Returns the least distance between two agents, which is infinite if there is only one. */
  double nearest() {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        least = Math.min(least, Math.hypot(x[i] - x[j], y[i] - y[j]));
      }
    }
    return least;
  }
}
