package axb.app.internal.graph;

import axb.algorithms.InputException;
import axb.app.internal.format.io.Request;
import axb.app.internal.format.io.Words;
import axb.app.internal.format.text.Numerals;
import axb.app.internal.format.text.Rows;
import axb.app.internal.graph.GraphText.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An edge list: two nodes and perhaps a weight on each line. A node alone has no edges. */
final class EdgeList {
  /** NetworkX writes an edge's attributes as a Python dictionary. */
  private static final Pattern ATTRIBUTE =
      Pattern.compile("['\"]weight['\"]:\\s*(?:np\\.\\w+\\()?([^,})\\s]+)");

  private record Entry(long line, String from, String to, double weight) {}

  private final Numerals numerals = new Numerals();
  private final GraphText text;
  private int weighted;

  private EdgeList(GraphText text) {
    this.text = text;
  }

  static Drawing read(GraphText text, List<String> agentNames, Request request) throws IOException {
    EdgeList file = new EdgeList(text);
    if (text.skipped() > 0) {
      request.note("skipped " + Words.count(text.skipped(), "line") + " above the edges");
    }
    List<Entry> entries = new ArrayList<>();
    try (Rows rows = new Rows(request.input().text(), text.delimiter())) {
      while (rows.nextFilled()) {
        Line line = Line.of(rows.row());
        if (line.number() >= text.firstLine() && !line.cells().isEmpty()) {
          entries.add(file.entry(line));
        }
      }
    }
    if (file.weighted > 0 && file.weighted < entries.size()) {
      request.note(
          "gave the weight 1 to "
              + Words.count(entries.size() - file.weighted, "line")
              + " without one");
    }
    Drawing drawing = new Drawing();
    if (entries.stream().allMatch(file::isNumbered) && !entries.isEmpty()) {
      entries.replaceAll(file::inDigits);
      addNumbers(entries, agentNames, drawing);
    } else if (agentNames.isEmpty() && entries.stream().anyMatch(file::isNumbered)) {
      request.warn("some nodes are numbers and some are not, so all are taken as names");
    }
    for (Entry entry : entries) {
      int from = drawing.node(entry.from());
      if (!entry.to().isEmpty()) {
        long line = entry.line();
        drawing.join(from, drawing.node(entry.to()), entry.weight(), () -> "line " + line);
      }
    }
    return drawing;
  }

  private Entry entry(Line line) {
    List<String> cells = text.inOrder(line.cells());
    if (cells.get(0).isEmpty()
        || (cells.size() > 1 && (cells.get(1).isEmpty() || cells.get(1).startsWith("#")))) {
      throw new InputException("line " + line.number() + ": a node is missing");
    }
    String to = cells.size() > 1 ? cells.get(1) : "";
    double weight = cells.size() > 2 ? weight(line, cells.subList(2, cells.size())) : 1;
    return new Entry(line.number(), cells.get(0), to, weight);
  }

  private double weight(Line line, List<String> rest) {
    weighted++;
    String numeral = rest.get(0);
    if (numeral.startsWith("{")) {
      Matcher attribute = ATTRIBUTE.matcher(String.join(" ", rest));
      numeral = attribute.find() ? attribute.group(1) : "1";
    } else if (rest.size() > 1) {
      throw new InputException(
          "line %s has %s cells, but an edge is two nodes and perhaps a weight; for an adjacency matrix, use --graph-format matrix"
              .formatted(line.number(), line.cells().size()));
    }
    double point = numerals.spelled(numeral, '.', true);
    double comma = numerals.spelled(numeral, ',', true);
    if (numeral.contains(",") && !Double.isNaN(point + comma) && text.delimiter() != ';') {
      throw new InputException(
          "line %s: the weight %s could have a decimal comma or be in thousands; write it without a comma"
              .formatted(line.number(), Words.quote(numeral)));
    }
    double weight = numeral.contains(",") && !Double.isNaN(comma) ? comma : point;
    if (Double.isNaN(weight)) {
      throw new InputException(
          "line " + line.number() + ": the weight " + Words.quote(numeral) + " is not a number");
    }
    return weight;
  }

  private boolean isNumbered(Entry entry) {
    return !Double.isNaN(numerals.either(entry.from(), false))
        && (entry.to().isEmpty() || !Double.isNaN(numerals.either(entry.to(), false)));
  }

  /** NumPy and MATLAB write node 1 as 1.000e+00. */
  private Entry inDigits(Entry entry) {
    String to = entry.to().isEmpty() ? "" : inDigits(entry.to(), entry.line());
    return new Entry(entry.line(), inDigits(entry.from(), entry.line()), to, entry.weight());
  }

  private String inDigits(String node, long line) {
    double number = numerals.either(node, false);
    if (number < 0 || number != Math.rint(number) || number > 1e15) {
      throw new InputException(
          "line %s: %s is not a node's number; for an adjacency matrix, use --graph-format matrix"
              .formatted(line, Words.quote(node)));
    }
    return Long.toString((long) number);
  }

  /** A number that no edge has is an agent too, unless the numbers are the agents' names. */
  private static void addNumbers(List<Entry> entries, List<String> agentNames, Drawing drawing) {
    LongSummaryStatistics numbers =
        entries.stream()
            .flatMap(entry -> Stream.of(entry.from(), entry.to()))
            .filter(node -> !node.isEmpty())
            .mapToLong(Long::parseLong)
            .summaryStatistics();
    if (!agentNames.contains(Long.toString(numbers.getMax()))) {
      long first = Math.min(1, numbers.getMin());
      Drawing.checkNodes(numbers.getMax() - first + 1);
      for (long node = first; node <= numbers.getMax(); node++) {
        drawing.node(Long.toString(node));
      }
    }
  }
}
