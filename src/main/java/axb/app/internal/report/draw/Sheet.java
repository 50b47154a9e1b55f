package axb.app.internal.report.draw;

import static axb.app.internal.report.draw.Medium.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Lays a chart out as an SVG file for one column of a paper: its title, its axes and its legend.
 * Lengths are in points, so a font's size is the one that is printed.
 */
final class Sheet {
  /** This is 85 mm. */
  static final double WIDTH = 240.9;

  private static final double PLOT_HEIGHT = 125;
  static final double MARGIN = 3;
  private static final double FONT = 8;
  static final double LINE = 10.5;
  private static final double SAMPLE = 24;

  private static final String FILE =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <svg xmlns="http://www.w3.org/2000/svg" class="axb-figure" width="{}pt" height="{}pt" \
      viewBox="0 0 {} {}" font-family="Helvetica, Arial, sans-serif" font-size="{}" \
      stroke-linejoin="round">
      <title>{}</title><desc>{}</desc>
      <rect width="{}" height="{}" fill="#ffffff"/>
      <g id="title">{}</g>
      <g id="plot" transform="translate({},{})">{}</g>
      <g id="legend">{}</g>
      </svg>
      """;

  private static final String PLOT =
      """
      <defs><clipPath id="box"><path d="{}"/></clipPath></defs>
      <path fill="none" stroke="#dddddd" stroke-width="0.4" d="{}"/>
      <path fill="none" stroke="#000000" stroke-width="0.5" d="{}"/>
      {}<g clip-path="url(#box)">{}</g>
      {}""";

  /** The plot's top left corner, and the height that the whole figure fills. */
  record Frame(double left, double top, double filled) {
    Html around(String name, String remark, List<Html> title, Html plot, List<Html> legend) {
      double height = rounded(filled + 2 * MARGIN);
      return Html.of(
          FILE,
          WIDTH,
          height,
          WIDTH,
          height,
          FONT,
          name,
          remark,
          WIDTH,
          height,
          title,
          rounded(left),
          top,
          plot,
          legend);
    }
  }

  private final Chart chart;
  private final List<Axis.Mark> across;
  private final List<Axis.Mark> up;
  private final List<String> yLabel;
  private final double left;
  private final double plotWidth;

  /** The height that has been filled so far. */
  private double filled = MARGIN;

  private Sheet(Chart chart) {
    this.chart = chart;
    across = chart.x().marks(5);
    up = chart.y().marks(6);
    yLabel = wrapped(chart.y().label(), PLOT_HEIGHT);
    left = MARGIN + LINE * yLabel.size() + widest(up) + 5;
    plotWidth = WIDTH - left - MARGIN - Math.max(4, widest(across) / 2);
  }

  static Html of(Chart chart) {
    return new Sheet(chart).file();
  }

  private Html file() {
    List<Html> title = centred(chart.title(), WIDTH / 2, 0, WIDTH - 2 * MARGIN);
    double top = filled + 7;
    filled = top + PLOT_HEIGHT + 13;
    Html plot = plot(centred(chart.x().label(), plotWidth / 2, top, plotWidth));
    List<Html> legend = legend();
    return new Frame(left, top, filled).around(chart.title(), chart.remark(), title, plot, legend);
  }

  /** Sets a text below what is filled, in a group whose origin is at the height {@code top}. */
  private List<Html> centred(String text, double x, double top, double room) {
    List<Html> lines = new ArrayList<>();
    for (String line : wrapped(text, room)) {
      filled += LINE;
      lines.add(text(x, filled - top - 2, "middle", line));
    }
    return lines;
  }

  private Html plot(List<Html> xLabel) {
    StringBuilder grid = new StringBuilder();
    List<Html> texts = new ArrayList<>(xLabel);
    for (Axis.Mark mark : across) {
      double x = rounded(mark.at() * plotWidth);
      grid.append("M" + x + ",0V" + PLOT_HEIGHT);
      texts.add(text(x, PLOT_HEIGHT + 11, "middle", number(mark)));
    }
    for (Axis.Mark mark : up) {
      double y = rounded((1 - mark.at()) * PLOT_HEIGHT);
      grid.append("M0," + y + "H" + rounded(plotWidth));
      texts.add(text(-4, y + 3, "end", number(mark)));
    }
    for (int k = 0; k < yLabel.size(); k++) {
      Html line = text(-PLOT_HEIGHT / 2, MARGIN + FONT + k * LINE - left, "middle", yLabel.get(k));
      texts.add(Html.of("<g transform=\"rotate(-90)\">{}</g>", line));
    }
    String box = "M0,0H" + rounded(plotWidth) + "V" + PLOT_HEIGHT + "H0z";
    Plot plot = new Plot(chart, Medium.FILE, plotWidth, PLOT_HEIGHT);
    return Html.of(PLOT, box, grid, box, texts, plot.lines(), plot.markers());
  }

  /** Sets a power of ten with a raised exponent, as a paper does. */
  private static Html number(Axis.Mark mark) {
    return mark.text().startsWith("1e") && mark.power()
        ? Html.of("10<tspan dy=\"-3\" font-size=\"7\">{}</tspan>", mark.text().substring(2))
        : Html.of("{}", mark.text());
  }

  /** Sets the entries in as many columns as the longest allows. */
  private List<Html> legend() {
    List<Map.Entry<String, Style>> entries = List.copyOf(chart.legend().entrySet());
    double room = WIDTH - 2 * MARGIN;
    double longest = entries.stream().mapToDouble(entry -> width(entry.getKey())).max().orElse(0);
    double column = Math.min(room, SAMPLE + longest + 6);
    int columns = Math.min(entries.size(), (int) (room / column));
    List<Html> legend = new ArrayList<>();
    double row = filled + 2;
    for (int k = 0; k < entries.size(); k++) {
      double x = (WIDTH - columns * column) / 2 + k % columns * column;
      double y = row;
      legend.add(
          Html.of(
              "<g transform=\"translate({},{})\">{}</g>",
              rounded(x + 10),
              rounded(y + LINE - 3),
              entries.get(k).getValue().sample(Medium.FILE)));
      for (String line : wrapped(entries.get(k).getKey(), room - SAMPLE)) {
        y += LINE;
        legend.add(text(x + SAMPLE, y, "start", line));
      }
      filled = Math.max(filled, y);
      row = (k + 1) % columns == 0 ? filled : row;
    }
    return legend;
  }

  static Html text(double x, double y, String anchor, Object content) {
    return Html.of(
        "<text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>\n",
        rounded(x),
        rounded(y),
        anchor,
        content);
  }

  /** Breaks a text into lines, at spaces where it has any, or else after colons and underscores. */
  static List<String> wrapped(String text, double room) {
    List<String> lines = new ArrayList<>();
    String rest = text.strip();
    while (!rest.isEmpty()) {
      int end = rest.length();
      while (width(rest.substring(0, end)) > room) {
        int space = rest.lastIndexOf(' ', end - 1);
        int joint = Math.max(rest.lastIndexOf(':', end - 2), rest.lastIndexOf('_', end - 2));
        int gap = space > 0 ? space : joint + 1;
        end = gap > 0 ? gap : rest.offsetByCodePoints(end, -1);
      }
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
    return lines;
  }

  static double widest(List<Axis.Mark> marks) {
    return marks.stream().mapToDouble(mark -> width(mark.text())).max().orElse(0);
  }

  /** Estimates generously, because the reader's machine chooses the font. */
  static double width(String text) {
    return FONT * text.codePoints().mapToDouble(Sheet::width).sum();
  }

  private static double width(int character) {
    if (character >= 0x2e80 || "mwMW@%…".indexOf(character) >= 0) {
      return 1;
    }
    if (" ,.:;'()[]/-fijlrt".indexOf(character) >= 0) {
      return 0.37;
    }
    return Character.isLowerCase(character) || Character.isDigit(character) ? 0.63 : 0.76;
  }
}
