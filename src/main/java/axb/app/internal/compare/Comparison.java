package axb.app.internal.compare;

import axb.app.internal.cli.Figures;
import axb.app.internal.cli.Messages;
import axb.app.internal.report.Facts;
import axb.app.internal.report.ProvenanceSection;
import axb.app.internal.report.VerdictSection;
import axb.app.internal.report.draw.Figure;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import axb.app.internal.report.draw.Style;
import axb.io.Key;
import axb.io.Options;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The report of {@code axb compare}. Every section has a bound on its size. */
final class Comparison {
  private static final int MOST_CHARTED = 96;
  private static final int MOST_OUTCOME_FIGURES = 16;
  private static final int MOST_OUTCOME_POINTS = 1_000;
  private static final int MOST_VALUES = 12;
  private static final int LONGEST_VALUE = 300;

  private final Options options;
  private final ProvenanceSection provenance;

  /** Starts on the hashes of the inputs, of which only the graph and the start can differ. */
  Comparison(Options options, List<Candidate> candidates) {
    this.options = options;
    this.provenance =
        new ProvenanceSection(
            Panel.grouped(
                    candidates, each -> List.of(each.value("graph"), each.ownOrShared("init")))
                .stream()
                .map(alike -> alike.get(0).plan())
                .toList());
  }

  void write(Sweep sweep, Messages messages, OutputStream out) throws IOException {
    RunNames names = new RunNames(sweep);
    VerdictSection verdict = SweepVerdict.of(sweep, names);
    List<Panel> all = Panel.of(sweep.runs(), names.options(), names);
    List<Panel> panels = first(all);
    RoundCharts charts = new RoundCharts(panels);
    SweepFigures outcomes = new SweepFigures(sweep, names);
    Set<String> listed = sweep.candidates().get(0).values().keySet();
    Set<Key> except =
        Key.OF_RUN.stream()
            .filter(key -> listed.contains(key.toString()))
            .collect(Collectors.toSet());
    Page.write(
        verdict.headline(),
        List.of(
            verdict.html(messages),
            Page.section("What was compared", subject(sweep, names).html("choices")),
            new RunsSection(sweep, names, charts.isEmpty() ? Map.of() : swatches(panels)).html(),
            charts.isEmpty() ? Html.NOTHING : curves(charts, panels, panels.size() < all.size()),
            section(
                "Against the swept options",
                "Over several seeds, a point is the median and its bar the range. A run that did"
                    + " not converge counts as infinitely many rounds, and one that diverged as"
                    + " infinite optimality, so a point can be missing or a bar leave the chart.",
                outcomes.againstOptions()),
            section(
                "Against the graph's connectivity",
                "Each point is a run whose fall is near an exponential. Its rate is the fitted decay of optimality, for each unit of"
                    + " a flow's time or for each iteration, so compare points of one method only.",
                outcomes.rates()),
            provenance.html(ProvenanceSection.given(options, except))),
        out);
  }

  /** Returns the sizes and every choice, whether it was given or is a default. */
  private static Facts subject(Sweep sweep, RunNames names) {
    Facts facts = new Facts();
    add("sizes", sweep.runs().stream().map(RunResult::sizes).distinct().toList(), facts);
    Set<String> chosen = sweep.candidates().get(0).values().keySet();
    chosen.forEach(option -> add(option, names.values(option), facts));
    if (!chosen.contains("agents")) {
      List<String> agents =
          sweep.runs().stream().map(run -> Figures.count((long) run.figure("agents"))).toList();
      add("agents", agents.stream().distinct().toList(), facts);
    }
    return facts;
  }

  private static void add(String name, List<String> values, Facts facts) {
    if (!values.isEmpty()) {
      String text =
          values.stream()
              .limit(MOST_VALUES)
              .map(value -> Html.clip(value, LONGEST_VALUE))
              .collect(
                  Collectors.joining(values.stream().anyMatch(v -> v.contains(",")) ? "; " : ", "));
      int more = values.size() - MOST_VALUES;
      facts.add(name, text + (more > 0 ? " and " + Figures.count(more) + " more" : ""));
    }
  }

  /** Returns as many panels as the page has room and different styles for. */
  private static List<Panel> first(List<Panel> panels) {
    int series = 0;
    for (int k = 0; k < panels.size(); k++) {
      series += panels.get(k).series().size();
      if (series > MOST_CHARTED || k == Style.CHARTS) {
        return panels.subList(0, k);
      }
    }
    return panels;
  }

  /** Returns each drawn group's sample, as a link to its charts. */
  private static Map<Map<String, String>, Html> swatches(List<Panel> panels) {
    Map<Map<String, String>, Html> swatches = new HashMap<>();
    for (int k = 0; k < panels.size(); k++) {
      for (Panel.Series series : panels.get(k).series()) {
        Html swatch = RoundCharts.style(series, Style.of(series.place(), k)).swatch();
        swatches.put(
            series.first().withoutSeed(),
            Html.of("<a href=\"#panel-{}\" title=\"Go to its charts\">{}</a>", k + 1, swatch));
      }
    }
    return swatches;
  }

  private static Html curves(RoundCharts charts, List<Panel> panels, boolean cut) {
    List<Html> grids = new ArrayList<>();
    for (Panel panel : panels) {
      int k = grids.size();
      Html grid = Figure.grid(charts.of(panel, place -> Style.of(place, k)));
      grids.add(Html.of("<div id=\"panel-{}\">{}</div>", k + 1, grid));
    }
    boolean seeded =
        panels.stream()
            .flatMap(each -> each.series().stream())
            .anyMatch(each -> each.runs().size() > 1);
    String remark =
        (seeded ? "In a median over seeds, a run that has ended keeps its last value. " : "")
            + charts.howToRead()
            + (cut ? " Only the rows with a swatch are drawn here; --figures draws all." : "");
    return Page.section("Against rounds and exchanges", Page.paragraph(remark), grids);
  }

  private static Html section(String heading, String remark, List<Figure> figures) {
    if (figures.isEmpty()) {
      return Html.NOTHING;
    }
    List<Figure> shown = new ArrayList<>();
    long points = 0;
    for (Figure figure : figures) {
      points += figure.chart().points();
      if (points <= MOST_OUTCOME_POINTS && shown.size() < MOST_OUTCOME_FIGURES) {
        shown.add(figure);
      }
    }
    String cut =
        " The page has room for %s of these %s; --figures draws all."
            .formatted(shown.size(), Figures.count(figures.size(), "chart"));
    return Page.section(
        heading,
        Page.paragraph(remark + (shown.size() < figures.size() ? cut : "")),
        Figure.grid(shown));
  }
}
