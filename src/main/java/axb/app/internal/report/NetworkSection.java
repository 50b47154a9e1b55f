package axb.app.internal.report;

import axb.algorithms.Graph;
import axb.algorithms.Structure;
import axb.algorithms.Topology;
import axb.algorithms.Traffic;
import axb.algorithms.plugin.Layout;
import axb.app.internal.cli.Figures;
import axb.app.internal.report.draw.Axis;
import axb.app.internal.report.draw.Chart;
import axb.app.internal.report.draw.Curve;
import axb.app.internal.report.draw.Downsampler;
import axb.app.internal.report.draw.GraphDrawing;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import axb.app.internal.report.draw.ShortNames;
import axb.io.Plan;
import axb.runtime.Memory;
import axb.runtime.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.DoubleStream;

/** The network, and what each agent holds and has sent. */
public final class NetworkSection {
  private static final int OPEN_ROWS = 12;
  private static final int MOST_ROWS = 400;
  private static final int MOST_TURNS = 12;
  private static final int FEW_AGENTS = 12;
  private static final String UNKNOWN = "–";
  private static final String OF_A_FIT =
      "The traffic counts the numbers of the fit itself, at 8 bytes each, and not the counts of rows and the levels that the sites exchange beforehand.";

  /** Agents in a row that have the same figures. */
  private record Alike(int from, int to, List<String> cells) {}

  private final Graph graph;
  private final List<String> names;
  private final SortedMap<Integer, Traffic> traffic;

  /** A fit has no blocks to show, since its rows have a table of their own. */
  private final Optional<Layout> blocks;

  NetworkSection(Plan plan, Result result) {
    this.graph = plan.graph();
    this.names = ShortNames.all(plan.agents().stream().map(agent -> agent.name()).toList());
    this.traffic = result.trafficByAgent();
    this.blocks = Optional.of(result.layout());
  }

  /** Makes the section of a fit over the sites with these names. */
  public NetworkSection(Graph graph, List<String> sites, SortedMap<Integer, Traffic> traffic) {
    this.graph = graph;
    this.names = ShortNames.all(sites);
    this.traffic = traffic;
    this.blocks = Optional.empty();
  }

  public Html html() {
    Optional<GraphDrawing> drawing =
        Optional.of(graph).filter(GraphDrawing::fits).map(GraphDrawing::new);
    Html picture = drawing.map(this::whole).orElseGet(this::trafficChart);
    List<Alike> rows = rows();
    Html table = Html.of("<div>{}</div>", table(rows.subList(0, Math.min(rows.size(), OPEN_ROWS))));
    return Page.section(
        "Network",
        Page.paragraph(inWords()),
        Page.grid(List.of(picture, table)),
        drawing.filter(any -> graph.isSwitching()).map(this::turns).orElse(Html.NOTHING),
        rows.size() > OPEN_ROWS ? rest(rows) : Html.NOTHING);
  }

  private Html rest(List<Alike> rows) {
    List<Alike> shown = rows.subList(OPEN_ROWS, Math.min(rows.size(), MOST_ROWS));
    return Page.folded(
        "Agents %s to %s"
            .formatted(
                Figures.count(shown.get(0).from), Figures.count(shown.get(shown.size() - 1).to)),
        table(shown));
  }

  private String inWords() {
    return "%s and %s. %s%s"
        .formatted(
            Figures.count(graph.size(), blocks.isPresent() ? "agent" : "site"),
            Figures.links(graph),
            blocks.map(NetworkSection::inWords).orElse(OF_A_FIT),
            isPartial() ? " This process knows the traffic of its own agents only." : "");
  }

  private static String inWords(Layout size) {
    Structure structure = size.structure();
    return "A is %s, split by %s; B is %s; F is %s, split by %s."
        .formatted(
            Figures.size(size.originalRows(), size.r()),
            side(structure.rowsOfA()),
            size.identityB()
                ? "the identity"
                : Figures.size(size.p(), size.q()) + ", split by " + side(structure.rowsOfB()),
            Figures.size(size.originalRows(), size.q()),
            side(structure.rowsOfF()));
  }

  private boolean isPartial() {
    return traffic.size() < graph.size();
  }

  private static String side(boolean rows) {
    return rows ? "rows" : "columns";
  }

  private Html whole(GraphDrawing drawing) {
    String kind =
        graph.isSwitching()
            ? "The union of the graphs, which set-up and measuring use. "
            : graph.isDirected()
                ? "The method sends along the arrows; set-up and measuring go both ways. "
                : "";
    return Html.of(
        "<figure>{}<p>{}Sums run along the bold edges to the root, agent\u00a0{}.{}{}</p></figure>",
        drawing.whole(traffic.keySet()),
        kind,
        graph.root(),
        drawing.numbersAll() ? "" : " The agents count clockwise, and every fifth is numbered.",
        isPartial() ? " The filled agents ran in this process." : "");
  }

  private Html turns(GraphDrawing drawing) {
    List<Topology> turns = graph.topologies();
    List<Html> figures = new ArrayList<>();
    for (int k = 0; k < Math.min(turns.size(), MOST_TURNS); k++) {
      figures.add(
          Html.of(
              "<figure>{}<p>Graph {} of {}: {}</p></figure>",
              drawing.turn(k, traffic.keySet()),
              k + 1,
              Figures.count(turns.size()),
              Figures.links(turns.get(k))));
    }
    return Html.of(
        "<div class=\"turns{}\">{}</div>", graph.size() > FEW_AGENTS ? " many" : "", figures);
  }

  private Html trafficChart() {
    Axis agents = Axis.linear("agent", DoubleStream.of(1, graph.size()));
    Downsampler points = new Downsampler(agents, 300);
    traffic.forEach((agent, sent) -> points.add(agent, (double) sent.bytes()));
    List<Curve> line = List.of(points.finish("bytes"));
    Axis bytes = Axis.linear("bytes", DoubleStream.concat(DoubleStream.of(0), Curve.ys(line)));
    String remark =
        "The graph is too large to draw. Sums run to the root, agent %s, over at most %s."
            .formatted(Figures.count(graph.root()), Figures.count(graph.depth(), "edge"));
    return new Chart("Sent by each agent", remark, agents, bytes.padded(), line).html();
  }

  private List<Alike> rows() {
    int n = graph.size();
    List<Alike> rows = new ArrayList<>();
    for (int agent = 1; agent <= n && rows.size() <= MOST_ROWS; agent++) {
      List<String> cells = cells(agent);
      boolean same = n > MOST_ROWS && agent > 1 && rows.get(rows.size() - 1).cells.equals(cells);
      int from = same ? rows.remove(rows.size() - 1).from : agent;
      rows.add(new Alike(from, agent, cells));
    }
    return rows;
  }

  private List<String> cells(int agent) {
    List<String> cells = new ArrayList<>();
    blocks.ifPresent(size -> cells.addAll(blocks(size, agent)));
    Traffic sent = traffic.get(agent);
    cells.add(sent == null ? UNKNOWN : Figures.count(sent.messages()));
    cells.add(sent == null ? UNKNOWN : Memory.text((double) sent.bytes()));
    return cells;
  }

  private static List<String> blocks(Layout size, int agent) {
    Structure structure = size.structure();
    return List.of(
        block(
            size.ofOriginalRows().orElse(size.ofA()).size(agent),
            structure.rowsOfA(),
            size.originalRows(),
            size.r()),
        size.identityB()
            ? "I"
            : block(size.ofB().size(agent), structure.rowsOfB(), size.p(), size.q()),
        block(
            size.ofOriginalRows().orElse(size.ofF()).size(agent),
            structure.rowsOfF(),
            size.originalRows(),
            size.q()));
  }

  private static String block(int share, boolean byRows, int rows, int columns) {
    return share == 0 ? "none" : Figures.size(byRows ? share : rows, byRows ? columns : share);
  }

  private Html table(List<Alike> rows) {
    return Page.table(
        "agents wide",
        blocks.isPresent()
            ? List.of("Agent", "A", "B", "F", "Messages", "Sent")
            : List.of("Site", "Messages", "Sent"),
        rows.stream().map(row -> Page.row(name(row), row.cells)).toList());
  }

  private String name(Alike row) {
    if (row.from < row.to) {
      return Figures.count(row.from) + "–" + Figures.count(row.to);
    }
    String own = names.isEmpty() ? "" : names.get(row.from - 1);
    return Figures.count(row.from)
        + (own.isEmpty() || own.equals(String.valueOf(row.from)) ? "" : "\u00a0" + own);
  }
}
