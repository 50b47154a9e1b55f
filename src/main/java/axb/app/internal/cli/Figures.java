package axb.app.internal.cli;

import axb.algorithms.Graph;
import axb.algorithms.Topology;
import java.nio.file.Path;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Figures {
  private Figures() {}

  public static String count(long n) {
    return String.format(Locale.ROOT, "%,d", n);
  }

  /** Returns a count with its noun, as in {@code 1 agent} or {@code 4 agents}. */
  public static String count(long n, String noun) {
    return count(n) + " " + noun + (n == 1 ? "" : "s");
  }

  /** Returns how many edges or arcs a graph has, and how its turns go if it has any. */
  public static String links(Graph graph) {
    return graph.isSwitching()
        ? "%s in %s that take turns, %s each"
            .formatted(
                count(graph.edges().size(), "edge"),
                count(graph.topologies().size(), "graph"),
                count(graph.dwell(), "tick"))
        : links(graph.at(0));
  }

  public static String links(Topology topology) {
    return count(topology.edges().size(), topology.isDirected() ? "arc" : "edge");
  }

  /** Returns a matrix's size, which stays on one line. */
  public static String size(int rows, int columns) {
    return count(rows) + "\u00a0×\u00a0" + count(columns);
  }

  /** Returns a figure whose size is all that matters, as in {@code 3.1e-11}. */
  public static String rough(double x) {
    return Double.isNaN(x) ? "unknown" : x == 0 ? "0" : String.format(Locale.ROOT, "%.1e", x);
  }

  public static String digits(double x, int significant) {
    return x == 0 ? "0" : String.format(Locale.ROOT, "%." + significant + "g", x);
  }

  public static String duration(double seconds) {
    if (seconds < 90) {
      return String.format(Locale.ROOT, seconds < 10 ? "%.2f s" : "%.0f s", seconds);
    }
    if (seconds < 5_400) {
      return String.format(Locale.ROOT, "%.0f min", seconds / 60);
    }
    boolean days = seconds > 2 * 86_400;
    return String.format(
        Locale.ROOT, days ? "%.0f days" : "%.1f h", seconds / (days ? 86_400 : 3_600));
  }

  /** Returns a path as one word for the system's shell, which no command takes for an option. */
  public static String shellWord(Path path) {
    return shellWord(path.toString(), path.getFileSystem().getSeparator().equals("\\"));
  }

  static String shellWord(String text, boolean windows) {
    String plain = text.isEmpty() || text.startsWith("-") ? "./" + text : text;
    if (windows) {
      // The Command Prompt knows only double quotes, which no name on Windows holds.
      return plain.matches("[\\w./+:\\\\-]+") ? plain : '"' + plain + '"';
    }
    return plain.matches("[\\w./+-]+") ? plain : "'" + plain.replace("'", "'\\''") + "'";
  }
}
