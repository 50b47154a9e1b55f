package axb.app.internal.report.draw;

import axb.algorithms.Graph;
import axb.algorithms.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A small network as SVG: whole, with its spanning tree in bold, or one turn at a time. */
public final class GraphDrawing {
  /** Half the angle at an arrow's tip, in radians. */
  private static final double HALF_TIP = 0.4;

  /** A disc of this radius holds a number that can be read on a phone. */
  private static final int LEAST_RADIUS = 24;

  private static final int MOST_RADIUS = 32;

  /** Of a crowded circle's agents, the first and the multiples of this are numbered. */
  private static final int NUMBERED = 5;

  private final Graph graph;
  private final GraphLayout places;
  private final int radius;

  /** Places the agents, once for all pictures of this graph. */
  public GraphDrawing(Graph graph) {
    this.graph = graph;
    this.places = GraphLayout.of(graph);
    this.radius = (int) Math.min(MOST_RADIUS, 0.4 * places.nearest());
  }

  /** Returns whether a drawing would be more than a blot. */
  public static boolean fits(Graph graph) {
    return graph.size() <= 150 && graph.edges().size() <= 1_500;
  }

  /** Returns whether every agent's number is shown, and not only every fifth. */
  public boolean numbersAll() {
    return radius >= LEAST_RADIUS;
  }

  /** Draws the graph, or the union of its turns. The agents that are {@code here} are filled. */
  public Html whole(Set<Integer> here) {
    Map<Boolean, List<Graph.Edge>> inTree =
        graph.edges().stream()
            .collect(
                Collectors.partitioningBy(
                    e -> graph.parent(e.i()) == e.j() || graph.parent(e.j()) == e.i()));
    List<Html> paths =
        List.of(
            lines("edge", inTree.getOrDefault(false, List.of())),
            lines("edge tree", inTree.getOrDefault(true, List.of())),
            graph.isSwitching() ? Html.NOTHING : arrows(graph.at(0)));
    return svg("The network", paths, agents(here, graph.root()));
  }

  /** Draws one of the graphs that take turns, counted from 0. */
  public Html turn(int index, Set<Integer> here) {
    Topology turn = graph.topologies().get(index);
    return svg(
        "Graph " + (index + 1),
        List.of(lines("edge turn", turn.edges()), arrows(turn)),
        agents(here, 0));
  }

  private Html svg(String label, List<Html> paths, List<Html> agents) {
    double margin = numbersAll() ? radius + 6 : GraphLayout.ROOM_FOR_NUMBERS;
    double top = Arrays.stream(places.y()).min().orElseThrow() - margin;
    double bottom = Arrays.stream(places.y()).max().orElseThrow() + margin;
    return Html.of(
        "<svg class=\"network\" viewBox=\"{} {} {} {}\" role=\"img\" aria-label=\"{}\">{}{}</svg>",
        -GraphLayout.WIDTH / 2,
        Math.round(top),
        GraphLayout.WIDTH,
        Math.round(bottom - top),
        label,
        paths,
        agents);
  }

  private Html lines(String style, List<Graph.Edge> edges) {
    return path(style, edges, edge -> "M" + point(edge.i()) + point(edge.j()));
  }

  private Html arrows(Topology topology) {
    return topology.isDirected() ? path("arrows", topology.edges(), this::arrowhead) : Html.NOTHING;
  }

  private static Html path(
      String style, List<Graph.Edge> edges, Function<Graph.Edge, String> part) {
    return Html.of(
        "<path class=\"{}\" d=\"{}\"/>",
        style,
        edges.stream().map(part).collect(Collectors.joining()));
  }

  /** Returns a triangle whose tip touches the receiver's circle. */
  private String arrowhead(Graph.Edge arc) {
    double dx = x(arc.i()) - x(arc.j());
    double dy = y(arc.i()) - y(arc.j());
    double back = Math.atan2(dy, dx);
    double tipX = x(arc.j()) + (radius + 2) * Math.cos(back);
    double tipY = y(arc.j()) + (radius + 2) * Math.sin(back);
    StringBuilder triangle = new StringBuilder("M" + Math.round(tipX) + "," + Math.round(tipY));
    double side = Math.max(10, Math.min(radius, Math.hypot(dx, dy) - 2 * radius));
    for (double angle : new double[] {back - HALF_TIP, back + HALF_TIP}) {
      triangle.append(' ').append(Math.round(tipX + side * Math.cos(angle)));
      triangle.append(',').append(Math.round(tipY + side * Math.sin(angle)));
    }
    return triangle.append('Z').toString();
  }

  private List<Html> agents(Set<Integer> here, int root) {
    List<Html> agents = new ArrayList<>();
    for (int agent = 1; agent <= graph.size(); agent++) {
      agents.add(
          Html.of(
              "<g class=\"{}{}\" transform=\"translate({})\"><title>agent {}</title>"
                  + "<circle r=\"{}\"/>{}</g>{}",
              here.contains(agent) ? "here" : "away",
              agent == root ? " root" : "",
              point(agent).strip(),
              agent,
              isHub(agent) ? MOST_RADIUS : radius,
              numbersAll() || isHub(agent) ? numberWithin(agent) : Html.NOTHING,
              numbersAll() || isHub(agent) ? Html.NOTHING : numberBeside(agent)));
    }
    return agents;
  }

  /** The middle of a crowded circle has room for a whole disc. */
  private boolean isHub(int agent) {
    return !numbersAll() && x(agent) == 0 && y(agent) == 0;
  }

  private Html numberWithin(int agent) {
    int room = Math.max(radius, LEAST_RADIUS);
    return Html.of(
        "<text font-size=\"{}\"{}>{}</text>",
        room + 3,
        agent < 100
            ? Html.NOTHING
            : Html.of(" textLength=\"{}\" lengthAdjust=\"spacingAndGlyphs\"", 2 * room - 6),
        agent);
  }

  /** The last numbers are left out where they would run into the first. */
  private Html numberBeside(int agent) {
    boolean nearFirst =
        !isHub(1) && (graph.size() + 1 - agent) * places.nearest() < 2 * LEAST_RADIUS;
    if (agent > 1 && (agent % NUMBERED != 0 || nearFirst)) {
      return Html.NOTHING;
    }
    double outwards = 1 + Math.max(42, radius + 30) / Math.hypot(x(agent), y(agent));
    return Html.of(
        "<text x=\"{}\" y=\"{}\" font-size=\"{}\">{}</text>",
        Math.round(outwards * x(agent)),
        Math.round(outwards * y(agent)),
        LEAST_RADIUS + 3,
        agent);
  }

  private String point(int agent) {
    return Math.round(x(agent)) + "," + Math.round(y(agent)) + " ";
  }

  private double x(int agent) {
    return places.x()[agent - 1];
  }

  private double y(int agent) {
    return places.y()[agent - 1];
  }
}
