package axb.app.internal.report;

import axb.app.internal.cli.Figures;
import axb.app.internal.cli.Messages;
import axb.app.internal.report.draw.Figure;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.IntervalChart;
import axb.app.internal.report.draw.IntervalChart.Interval;
import axb.app.internal.report.draw.Page;
import axb.app.internal.report.draw.ShortNames;
import axb.regression.Model;
import axb.regression.Model.Coefficient;
import axb.regression.Model.SiteRows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The page of {@code --report} for a fit. Every section has a bound on its size. */
public final class ModelReport {
  private static final int MOST_ROWS = 500;
  private static final int LONGEST_NAME = 120;
  private static final int TERMS_IN_A_CHART = 40;
  private static final int MOST_CHARTS = 3;

  private final Model model;
  private final List<Coefficient> coefficients;

  public ModelReport(Model model) {
    this.model = model;
    this.coefficients = model.coefficients();
  }

  public void write(Messages messages, Html network, ProvenanceSection provenance, OutputStream out)
      throws IOException {
    VerdictSection verdict =
        new VerdictSection(
            messages.warnings().isEmpty() ? "good" : "plain",
            "Linear regression on " + Figures.count(model.sites().size(), "site"),
            Html.clip(model.formula(), 300),
            "",
            statistics());
    Facts settings = new Facts();
    settings.add("standard errors", model.errors());
    model.weights().ifPresent(column -> settings.add("weights", Html.clip(column, LONGEST_NAME)));
    Page.write(
        verdict.headline(),
        List.of(
            verdict.html(messages),
            table(),
            intervals(),
            sites(),
            network,
            provenance.html(settings)),
        out);
  }

  /** Returns the intervals of all terms but the intercept, in charts that fit a printed page. */
  public List<Figure> figures() {
    boolean skipsIntercept = model.hasIntercept() && coefficients.size() > 1;
    List<Interval> all =
        coefficients.stream()
            .skip(skipsIntercept ? 1 : 0)
            .map(row -> new Interval(row.term(), row.estimate(), row.lower(), row.upper()))
            .toList();
    String title = "Coefficients for " + Html.clip(model.response(), LONGEST_NAME);
    String remark =
        "Each term is in its own units, so compare a bar with zero and not with the others."
            + " A dot is filled if zero lies outside its interval."
            + (skipsIntercept ? " The intercept is not drawn." : "");
    List<Figure> figures = new ArrayList<>();
    for (int from = 0; from < all.size(); from += TERMS_IN_A_CHART) {
      List<Interval> part = all.subList(from, Math.min(all.size(), from + TERMS_IN_A_CHART));
      IntervalChart chart = new IntervalChart(title, remark, "estimate, 95% interval", part);
      figures.add(new Figure(Figure.Kind.INTERVALS, "", chart));
    }
    return figures;
  }

  private Facts statistics() {
    Facts facts = new Facts();
    facts.add("Rows used", Figures.count(model.n()));
    facts.add("Left out", Figures.count(model.sites().stream().mapToLong(SiteRows::leftOut).sum()));
    facts.add("R²", digits(model.r2(), 4));
    facts.add("Adjusted R²", digits(model.adjustedR2(), 4));
    facts.add("Residual deviation", digits(model.sigma(), 4));
    if (!Double.isNaN(model.f())) {
      int tested = coefficients.size() - (model.hasIntercept() ? 1 : 0);
      facts.add(
          "F on %s and %s df".formatted(Figures.count(tested), Figures.count(model.df())),
          digits(model.f(), 4));
      facts.add("p of F", probability(model.pOfF()));
    }
    return facts;
  }

  private Html table() {
    List<Html> rows = rows(coefficients, Coefficient::term, ModelReport::cells);
    List<String> headings =
        List.of("Term", "Estimate", "Standard error", "t", "p", "Lower 95%", "Upper 95%");
    String dropped =
        model.dropped().isEmpty()
            ? ""
            : "Left out, because they depend on earlier terms: "
                + Html.clip(String.join(", ", model.dropped()), 2_000);
    return Page.section(
        "Coefficients",
        Page.paragraph(
            "The standard errors are %s, and t has %s of freedom.%s%s"
                .formatted(
                    model.errors(),
                    Figures.count(model.df(), "degree"),
                    model
                        .weights()
                        .map(column -> " Weights: " + Html.clip(column, LONGEST_NAME) + ".")
                        .orElse(""),
                    cut(coefficients.size(), "term", "--table"))),
        Page.table("wide", headings, rows),
        Page.paragraph(dropped),
        Page.paragraph(baselines()));
  }

  private String baselines() {
    List<String> first = new ArrayList<>();
    model.levels().forEach((name, levels) -> first.add(name + " = " + levels.get(0)));
    return first.isEmpty()
        ? ""
        : "A category's first level is the baseline, unless it has a term: "
            + Html.clip(String.join("; ", first), 2_000)
            + ".";
  }

  private static <T> List<Html> rows(
      List<T> all, Function<T, String> name, Function<T, List<String>> cells) {
    List<String> names = ShortNames.all(all.stream().limit(MOST_ROWS).map(name).toList());
    return IntStream.range(0, names.size())
        .mapToObj(k -> Page.row(names.get(k), cells.apply(all.get(k))))
        .toList();
  }

  private static List<String> cells(Coefficient row) {
    return List.of(
        digits(row.estimate(), 5),
        digits(row.se(), 5),
        digits(row.t(), 3),
        probability(row.p()),
        digits(row.lower(), 5),
        digits(row.upper(), 5));
  }

  private Html intervals() {
    List<Figure> all = figures();
    if (all.isEmpty()) {
      return Html.NOTHING;
    }
    String cut = "The page has room for %s terms; --figures draws all.";
    return Page.section(
        "Intervals",
        Page.paragraph(
            all.size() > MOST_CHARTS ? cut.formatted(MOST_CHARTS * TERMS_IN_A_CHART) : ""),
        all.stream().limit(MOST_CHARTS).map(figure -> figure.chart().html()).toList());
  }

  private Html sites() {
    List<SiteRows> sites = model.sites();
    return Page.section(
        "Rows at each site",
        Page.paragraph(
            "A row is left out if a cell that the formula uses is missing"
                + (model.weights().isPresent() ? ", or if its weight is 0 or missing." : ".")
                + cut(sites.size(), "site", "--model")),
        Page.table(
            "",
            List.of("Site", "Used", "Left out"),
            rows(sites, SiteRows::name, ModelReport::counts)));
  }

  private static List<String> counts(SiteRows site) {
    return List.of(Figures.count(site.used()), Figures.count(site.leftOut()));
  }

  private static String cut(int count, String noun, String option) {
    return count <= MOST_ROWS
        ? ""
        : " These are the first %s of %s; %s writes all."
            .formatted(MOST_ROWS, Figures.count(count, noun), option);
  }

  private static String probability(double p) {
    return p < 1e-300 ? "< 1e-300" : digits(p, 3);
  }

  private static String digits(double x, int significant) {
    return Double.isNaN(x) ? "–" : Figures.digits(x, significant);
  }
}
