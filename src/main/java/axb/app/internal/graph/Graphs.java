package axb.app.internal.graph;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.app.internal.input.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Builds the network that a user asks for. */
public final class Graphs {
  private Graphs() {}

  /** Returns whether this is the name of a shape, as opposed to a file. */
  public static boolean isNamedShape(String spec) {
    return List.of("ring", "path", "star", "complete", "grid", "random").contains(spec);
  }

  /** Returns the named shape, or the graph in the file. */
  public static Graph load(GraphRequest request, Notes notes) {
    int n = request.agents() == null ? 4 : request.agents();
    return switch (request.spec()) {
      case "ring" -> Graph.ring(n);
      case "path" -> Graph.path(n);
      case "star" -> Graph.star(n);
      case "complete" -> Graph.complete(n);
      case "grid" -> Graph.grid(n);
      case "random" -> Graph.random(n, request.seed());
      default -> read(request.base().resolve(request.spec()));
    };
  }

  private static Graph read(Path file) {
    try {
      List<Graph.Edge> edges =
          Files.readAllLines(file).stream()
              .filter(line -> !line.isBlank() && !line.startsWith("#"))
              .map(line -> (line.strip() + " 1").split("\\s+", -1))
              .map(
                  f ->
                      new Graph.Edge(
                          Integer.parseInt(f[0]), Integer.parseInt(f[1]), Double.parseDouble(f[2])))
              .toList();
      return Graph.of(edges.stream().mapToInt(e -> Math.max(e.i(), e.j())).max().orElse(1), edges);
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(file + ": " + e, e);
    }
  }
}
