package axb.app.internal.graph;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.app.internal.format.io.Input;
import axb.app.internal.format.io.Request;
import axb.app.internal.format.io.Words;
import axb.app.internal.input.Format;
import axb.app.internal.input.MatrixSource;
import axb.app.internal.input.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Builds the network that a user asks for. */
public final class Graphs {
  private static final List<String> SHAPES =
      List.of("ring", "path", "star", "complete", "grid", "random");
  private static final int DEFAULT_AGENTS = 4;

  private Graphs() {}

  /** Returns whether this is the name of a shape, in any letter case, as opposed to a file. */
  public static boolean isNamedShape(String spec) {
    return SHAPES.contains(spec.toLowerCase(Locale.ROOT));
  }

  /** Returns the named shape, or the graph in the file. */
  public static Graph load(GraphRequest request, Notes notes) {
    String format = request.format();
    if (format != null && !format.matches("(?i)edges|matrix")) {
      throw new InputException(
          "--graph-format must be edges or matrix, not " + Words.quote(format));
    }
    Integer agents = agents(request);
    int n = agents == null ? DEFAULT_AGENTS : agents;
    return switch (request.spec().toLowerCase(Locale.ROOT)) {
      case "ring" -> Graph.ring(n);
      case "path" -> Graph.path(n);
      case "star" -> Graph.star(n);
      case "complete" -> Graph.complete(n);
      case "grid" -> Graph.grid(n);
      case "random" -> Graph.random(n, request.seed());
      default -> read(request, notes);
    };
  }

  private static @Nullable Integer agents(GraphRequest request) {
    return request.agentNames().isEmpty()
        ? request.agents()
        : Integer.valueOf(request.agentNames().size());
  }

  private static Graph read(GraphRequest graph, Notes notes) {
    if (graph.spec().isBlank()) {
      throw new InputException("the graph must be a file or one of " + Words.list(SHAPES));
    }
    MatrixSource source = MatrixSource.parse(graph.spec(), graph.base());
    String name = source.file().toString();
    if (!Files.exists(source.file())) {
      throw new InputException(
          name + ": no such file, and not one of the shapes " + Words.list(SHAPES));
    }
    try (Input input = Input.open(source.file())) {
      Request request =
          new Request(
              input,
              Request.GRAPH,
              source.selector(),
              false,
              text -> notes.note(name + ": " + text),
              text -> notes.warn(name + ": " + text));
      return Input.blaming(name, () -> seat(draw(graph, request), graph, request));
    }
  }

  private static Drawing draw(GraphRequest graph, Request request) throws IOException {
    Input input = request.input();
    boolean matrix = "matrix".equalsIgnoreCase(graph.format());
    boolean edges =
        "edges".equalsIgnoreCase(graph.format()) || (!matrix && input.isNamed(".edges"));
    if (Format.of(input) != Format.DELIMITED) {
      if (graph.format() != null && edges) {
        throw new InputException(
            "--graph-format edges is for plain text, but this is a matrix file");
      }
      return AdjacencyMatrix.read(request);
    }
    if (input.textHead().stripLeading().startsWith("<")) {
      return GraphMl.read(request);
    }
    if (matrix) {
      return AdjacencyMatrix.read(request);
    }
    GraphText text = GraphText.of(input);
    if (!edges && text.isMatrix()) {
      request.note("read as an adjacency matrix");
      return AdjacencyMatrix.read(request);
    }
    if (request.selector() != null) {
      throw new InputException(
          "columns cannot be picked from a list of edges; head them source, target and weight");
    }
    return EdgeList.read(text, graph.agentNames(), request);
  }

  private static Graph seat(Drawing drawing, GraphRequest graph, Request request) {
    drawing.check(request);
    int n = drawing.nodes().size();
    Integer agents = agents(graph);
    if (agents != null && agents != n) {
      throw new InputException(
          "the graph has "
              + Words.count(n, "node")
              + ", but the job has "
              + Words.count(agents, "agent"));
    }
    int[] agent = Seating.agents(drawing, graph.agentNames(), request);
    return Graph.of(
        n,
        drawing.links().stream()
            .map(link -> new Graph.Edge(agent[link.from()], agent[link.to()], link.weight()))
            .toList());
  }
}
