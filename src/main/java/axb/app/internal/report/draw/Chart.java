package axb.app.internal.report.draw;

import axb.io.MatrixFiles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A line chart, for a page or for a {@link Figure}'s file. On a page its lines stretch to any
 * width, while its text and markers keep their size.
 */
public record Chart(String title, String remark, Axis x, Axis y, List<Curve> curves)
    implements Drawing {
  /** As many as there are markers. */
  public static final int MOST_CURVES = Style.MARKERS;

  private static final int GRID = 2_000;

  /** SVG cannot wrap a text, so a label that is longer than the vertical axis stands above it. */
  private static final int LONGEST_UPRIGHT = 36;

  private static final String FIGURE =
      """
      <figure class="chart"><figcaption>{}</figcaption>{}
      <svg class="plot" role="img" aria-label="{} against {}">{}
      <text class="title" x="50%" y="100%" dy="38">{}</text>
      <svg y="50%"><text class="title" transform="translate(-56) rotate(-90)">{}</text></svg>
      <svg class="lines" viewBox="0 0 {} {}" preserveAspectRatio="none">{}</svg>{}</svg>
      <div>{}{}</div></figure>
      """;

  @Override
  public int points() {
    return curves.stream().mapToInt(Curve::size).sum();
  }

  @Override
  public Html html() {
    Plot plot = new Plot(this, Medium.PAGE, GRID, GRID);
    List<Html> entries = new ArrayList<>();
    legend()
        .forEach(
            (name, style) -> entries.add(Html.of("<li>{}{}", style.swatch(), Html.name(name))));
    boolean fits = y.label().length() <= LONGEST_UPRIGHT;
    return Html.of(
        FIGURE,
        title,
        Page.paragraph(fits ? "" : "Upwards: " + y.label()),
        y.label(),
        x.label(),
        marks(),
        x.label(),
        fits ? y.label() : "",
        GRID,
        GRID,
        plot.lines(),
        plot.markers(),
        entries.isEmpty() ? Html.NOTHING : Html.of("<ul class=\"legend\">{}</ul>", entries),
        Page.paragraph(remark));
  }

  @Override
  public Html svg() {
    return Sheet.of(this);
  }

  /** Returns a row for each point of each curve. */
  @Override
  public String csv(String figure) {
    boolean ranges = curves.stream().anyMatch(curve -> curve.range().isPresent());
    String axes = MatrixFiles.cell(x.label()) + "," + MatrixFiles.cell(y.label());
    StringBuilder text = new StringBuilder("figure,curve," + axes + (ranges ? ",low,high" : ""));
    for (Curve curve : curves) {
      List<double[]> columns = new ArrayList<>(List.of(curve.x(), curve.y()));
      if (ranges) {
        columns.add(curve.range().map(Curve.Range::low).orElse(curve.y()));
        columns.add(curve.range().map(Curve.Range::high).orElse(curve.y()));
      }
      String start = "\n" + figure + "," + MatrixFiles.cell(curve.name());
      for (int i = 0; i < curve.size(); i++) {
        text.append(start);
        for (double[] column : columns) {
          text.append(',').append(Figure.cell(column[i]));
        }
      }
    }
    return text.append('\n').toString();
  }

  /** Returns the style of each group of curves. */
  Map<String, Style> styles() {
    Map<String, Style> styles = new LinkedHashMap<>();
    for (Curve curve : curves) {
      styles.putIfAbsent(curve.group(), curve.style().orElse(Style.of(styles.size())));
    }
    return styles;
  }

  /** Returns the same, or nothing where the axis names the only curve. */
  Map<String, Style> legend() {
    return curves.stream().allMatch(curve -> curve.group().equals(y.label())) ? Map.of() : styles();
  }

  private List<Html> marks() {
    List<Html> marks = new ArrayList<>();
    for (Axis.Mark mark : x.marks(5)) {
      String at = Plot.percent(mark.at());
      marks.add(Html.of("<line x1=\"{}\" x2=\"{}\" y2=\"100%\"/>", at, at));
      marks.add(
          Html.of("<text class=\"x\" x=\"{}\" y=\"100%\" dy=\"18\">{}</text>", at, mark.text()));
    }
    for (Axis.Mark mark : y.marks(7)) {
      String at = Plot.percent(1 - mark.at());
      marks.add(Html.of("<line y1=\"{}\" y2=\"{}\" x2=\"100%\"/>", at, at));
      marks.add(Html.of("<text class=\"y\" x=\"-7\" y=\"{}\" dy=\"4\">{}</text>", at, mark.text()));
    }
    return marks;
  }
}
