package axb.app.internal.graph;

import axb.algorithms.InputException;
import axb.app.internal.format.io.Input;
import axb.app.internal.format.text.Numerals;
import axb.app.internal.format.text.Row;
import axb.app.internal.format.text.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The top of a graph's text file: its delimiter, its header, and whether it is a matrix. */
final class GraphText {
  private static final int SAMPLE = 40;
  private static final Pattern FROM = Pattern.compile("source|from|src|start|node[ _]?[1a]|i|u");
  private static final Pattern TO =
      Pattern.compile("target|to|dst|dest|destination|end|node[ _]?[2b]|j|v");
  private static final Pattern WEIGHT = Pattern.compile("weights?|w");

  /** A line's cells, without a comment or empty cells at the end. */
  record Line(long number, List<String> cells) {
    static Line of(Row row) {
      List<String> cells = new ArrayList<>();
      boolean comment = false;
      for (int j = 0; j < row.filled() && !comment; j++) {
        String cell = row.text(j);
        int hash = row.isQuoted(j) || Numerals.isMissing(cell) ? -1 : (" " + cell).indexOf(" #");
        comment = hash >= 0;
        if (hash != 0) {
          cells.add(Numerals.name(comment ? cell.substring(0, hash) : cell));
        }
      }
      return new Line(row.line(), cells);
    }
  }

  private final Numerals numerals = new Numerals();
  private final char delimiter;
  private final List<Line> lines;
  private final int skipped;

  /** The columns of the two nodes and of any weight, if a header names them. */
  private final List<Integer> order;

  private GraphText(char delimiter, List<Line> lines) {
    this.delimiter = delimiter;
    this.lines = lines;
    int header = IntStream.range(0, lines.size()).filter(this::isHeader).findFirst().orElse(-1);
    this.order = header < 0 ? List.of() : columns(lines.get(header));
    this.skipped = header < 0 ? titles() : header + 1;
  }

  /** Splits the file by the delimiter under which most lines look like edges. */
  static GraphText of(Input input) throws IOException {
    GraphText best = null;
    InputException failure = null;
    for (char delimiter : new char[] {'\t', ';', ' ', ','}) {
      List<Line> lines = new ArrayList<>();
      try (Rows rows = new Rows(input.text(), delimiter)) {
        while (lines.size() < SAMPLE && rows.nextFilled()) {
          lines.add(Line.of(rows.row()));
        }
        lines.removeIf(line -> line.cells().isEmpty() || line.cells().get(0).startsWith("sep="));
        GraphText next = new GraphText(delimiter, lines);
        best = best == null || next.score() > best.score() ? next : best;
      } catch (InputException e) {
        failure = e;
      }
    }
    if (best == null) {
      throw Objects.requireNonNull(failure);
    }
    return best;
  }

  private int score() {
    int score = order.isEmpty() ? 0 : 1;
    for (Line line : data()) {
      List<String> cells = line.cells();
      boolean weight = cells.size() > 2 && (isNumber(cells.get(2)) || cells.get(2).startsWith("{"));
      if (cells.size() > 1 && isNode(cells.get(0)) && isNode(cells.get(1))) {
        score += cells.size() == 2 || weight ? 4 : 2;
      }
    }
    return score;
  }

  /** Under the wrong delimiter, a node has the right one in it. */
  private static boolean isNode(String cell) {
    return cell.chars().noneMatch(c -> c == ',' || c == ';' || c == '\t')
        ? !cell.matches(".* [-+\\d.]+ [-+\\d.]+|[\\d.]+ [\\d. ]+")
        : cell.matches("\\p{L}[^,;\\t]*, \\p{L}[^,;\\t]*|\\d+,\\d+e[-+]\\d+");
  }

  private boolean isNumber(String cell) {
    return !Double.isNaN(numerals.either(cell, false));
  }

  /** Nodes may be named u and v too, but then those names come again. */
  private boolean isHeader(int index) {
    List<String> cells = lines.get(index).cells();
    List<Integer> columns = columns(lines.get(index));
    if (columns.isEmpty() || lines.size() == 1) {
      return false;
    }
    List<String> ends = List.of(cells.get(columns.get(0)), cells.get(columns.get(1)));
    return cells.stream().noneMatch(this::isNumber)
        && lines.stream().filter(line -> line.cells().stream().anyMatch(ends::contains)).count()
            == 1;
  }

  private static List<Integer> columns(Line header) {
    List<Integer> columns = new ArrayList<>();
    for (Pattern role : List.of(FROM, TO, WEIGHT)) {
      List<String> cells = header.cells();
      IntStream.range(0, cells.size())
          .filter(j -> role.matcher(cells.get(j).toLowerCase(Locale.ROOT)).matches())
          .findFirst()
          .ifPresent(columns::add);
      if (role.equals(TO) && columns.size() < 2) {
        return List.of();
      }
    }
    boolean unnamedWeight =
        columns.size() == 2 && header.cells().size() == 3 && !columns.contains(2);
    return unnamedWeight && !header.cells().get(2).equalsIgnoreCase("type")
        ? List.of(columns.get(0), columns.get(1), 2)
        : columns;
  }

  /** Counts the lines of words above numbered edges, or above the first line that is an edge. */
  private int titles() {
    int words = (int) lines.stream().takeWhile(line -> !isNumber(line.cells().get(0))).count();
    List<Line> below = lines.subList(words, lines.size());
    if (!below.isEmpty()
        && below.stream().allMatch(line -> line.cells().stream().limit(2).allMatch(this::isNumber))
        && lines.stream()
            .limit(words)
            .noneMatch(line -> isEdge(line) && isNumber(line.cells().get(1)))) {
      return words;
    }
    boolean anyEdge = lines.stream().anyMatch(this::isEdge);
    return anyEdge ? (int) lines.stream().takeWhile(this::isTitle).count() : 0;
  }

  private boolean isEdge(Line line) {
    List<String> cells = line.cells();
    return cells.size() == 2
        || (cells.size() == 3 && isNumber(cells.get(2)))
        || (cells.size() > 2 && cells.get(2).startsWith("{"));
  }

  /** A line of several words that is no edge and shares no node with the others. */
  private boolean isTitle(Line line) {
    List<String> ends = line.cells().stream().limit(2).toList();
    return !isEdge(line)
        && String.join(" ", line.cells()).contains(" ")
        && ends.stream().noneMatch(this::isNumber)
        && lines.stream().filter(other -> other.cells().stream().anyMatch(ends::contains)).count()
            == 1;
  }

  private List<Line> data() {
    return lines.subList(skipped, lines.size());
  }

  char delimiter() {
    return delimiter;
  }

  /** Returns how many lines of title and header there are. */
  int skipped() {
    return skipped;
  }

  /** Returns the line of the first edge. */
  long firstLine() {
    return data().isEmpty() ? Long.MAX_VALUE : data().get(0).number();
  }

  /** Returns a line's cells in the order of node, node and weight. */
  List<String> inOrder(List<String> cells) {
    if (order.isEmpty()) {
      return cells;
    }
    return order.stream().map(j -> j < cells.size() ? cells.get(j) : "").toList();
  }

  /**
   * Returns whether the file is an adjacency matrix. Only one of two or three rows could also be an
   * edge list, and an empty diagonal then tells.
   */
  boolean isMatrix() {
    List<Line> data = data();
    if (!order.isEmpty() || data.isEmpty()) {
      return false;
    }
    List<String> last = data.get(data.size() - 1).cells();
    boolean numbers = last.stream().skip(1).allMatch(this::isNumber);
    if (numbers && (last.size() > 3 || lines.get(0).cells().get(0).isEmpty())) {
      return true;
    }
    int n = data.size();
    if (!data.stream()
        .allMatch(
            line -> line.cells().size() == n && line.cells().stream().allMatch(this::isNumber))) {
      return false;
    }
    boolean symmetric =
        IntStream.range(0, n * n).allMatch(k -> entry(k / n, k % n) == entry(k % n, k / n));
    if (IntStream.range(0, n).allMatch(i -> entry(i, i) == 0)) {
      return symmetric || n == 3;
    }
    boolean loop = n > 1 && IntStream.range(0, n).anyMatch(i -> entry(i, 0) == entry(i, 1));
    if (symmetric && (n == 3 || loop)) {
      throw new InputException(
          "this could be a list of edges or an adjacency matrix; say which with --graph-format"
              + " edges or --graph-format matrix");
    }
    return false;
  }

  private double entry(int i, int j) {
    return numerals.either(data().get(i).cells().get(j), false);
  }
}
