package axb.app.internal.report.draw;

import java.util.ArrayList;
import java.util.List;

/**
 * A line chart in SVG. Its lines stretch to any width, while its text keeps its size. Lines differ
 * in colour, from Okabe and Ito's palette, and beyond four also in their dashes.
 */
public record Chart(String title, String remark, Axis x, Axis y, List<Curve> curves) {
  /** As many as there are styles of line. */
  public static final int MOST_CURVES = 12;

  private static final int GRID = 2_000;

  private static final String FIGURE =
      """
      <figure class="chart"><figcaption>{}</figcaption>
      <svg class="plot" role="img" aria-label="{} against {}">{}
      <text class="title" x="50%" y="100%" dy="38">{}</text>
      <svg y="50%"><text class="title" transform="translate(-56) rotate(-90)">{}</text></svg>
      <svg class="lines" viewBox="0 0 {} {}" preserveAspectRatio="none">{}</svg>{}</svg>
      <div>{}{}</div></figure>
      """;

  public Html html() {
    List<Html> lines = new ArrayList<>();
    List<Html> ends = new ArrayList<>();
    for (int k = 0; k < curves.size(); k++) {
      draw(curves.get(k), style(k), lines, ends);
    }
    return Html.of(
        FIGURE,
        title,
        y.label(),
        x.label(),
        marks(),
        x.label(),
        y.label(),
        GRID,
        GRID,
        lines,
        ends,
        legend(),
        Page.paragraph(remark));
  }

  private String style(int k) {
    return curves.get(k).fitted() ? "fit" : "s" + k % MOST_CURVES;
  }

  /** Draws a line with a dot at its end, which is all there is of a single point. */
  private void draw(Curve curve, String style, List<Html> lines, List<Html> ends) {
    StringBuilder path = new StringBuilder();
    Html name = Html.of("<title>{}</title>", curve.name());
    int last = -1;
    for (int i = 0; i < curve.size(); i++) {
      if (x.shows(curve.x()[i]) && y.shows(curve.y()[i])) {
        path.append(last < 0 ? 'M' : ' ').append(Math.round(GRID * x.place(curve.x()[i])));
        path.append(',').append(height(curve.y()[i]));
        last = i;
      }
    }
    if (last >= 0) {
      lines.add(Html.of("<path class=\"line {}\" d=\"{}\">{}</path>\n", style, path, name));
    }
    if (last >= 0 && !curve.fitted() && Math.abs(y.place(curve.y()[last]) - 0.5) <= 0.5) {
      ends.add(
          Html.of(
              "<circle class=\"end {}\" cx=\"{}\" cy=\"{}\" r=\"3.5\">{}</circle>",
              style,
              percent(x.place(curve.x()[last])),
              percent(1 - y.place(curve.y()[last])),
              name));
    }
  }

  /** A point far outside the axis is brought nearer, and is still cut off. */
  private long height(double value) {
    return Math.round(GRID * Math.max(-20, Math.min(20, 1 - y.place(value))));
  }

  private List<Html> marks() {
    List<Html> marks = new ArrayList<>();
    for (Axis.Mark mark : x.marks(5)) {
      String at = percent(mark.at());
      marks.add(Html.of("<line x1=\"{}\" x2=\"{}\" y2=\"100%\"/>", at, at));
      marks.add(
          Html.of("<text class=\"x\" x=\"{}\" y=\"100%\" dy=\"18\">{}</text>", at, mark.text()));
    }
    for (Axis.Mark mark : y.marks(7)) {
      String at = percent(1 - mark.at());
      marks.add(Html.of("<line y1=\"{}\" y2=\"{}\" x2=\"100%\"/>", at, at));
      marks.add(Html.of("<text class=\"y\" x=\"-7\" y=\"{}\" dy=\"4\">{}</text>", at, mark.text()));
    }
    return marks;
  }

  private Html legend() {
    if (curves.size() == 1 && curves.get(0).name().equals(y.label())) {
      return Html.NOTHING;
    }
    List<Html> entries = new ArrayList<>();
    for (int k = 0; k < curves.size(); k++) {
      entries.add(
          Html.of(
              "<li><svg aria-hidden=\"true\"><path class=\"line {}\" d=\"M0,5h26\"/></svg>{}",
              style(k),
              curves.get(k).name()));
    }
    return Html.of("<ul class=\"legend\">{}</ul>", entries);
  }

  /** Returns a share as a percentage with two decimals. */
  private static String percent(double share) {
    return Math.round(share * 10_000) / 100.0 + "%";
  }
}
