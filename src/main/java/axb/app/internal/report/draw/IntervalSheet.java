package axb.app.internal.report.draw;

import static axb.app.internal.report.draw.Medium.rounded;
import static axb.app.internal.report.draw.Sheet.LINE;
import static axb.app.internal.report.draw.Sheet.MARGIN;
import static axb.app.internal.report.draw.Sheet.WIDTH;

import axb.app.internal.report.draw.IntervalChart.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lays an {@link IntervalChart} out as an SVG file, with a {@link Sheet}'s width and type. */
final class IntervalSheet {
  private static final double PADDING = 2;

  private static final String PLOT =
      """
      <path fill="none" stroke="#dddddd" stroke-width="0.4" d="{}"/>
      <path fill="none" stroke="#000000" stroke-width="0.5" d="M0,0H{}V{}H0zM{},0V{}"/>
      {}""";

  private final IntervalChart chart;
  private final Axis axis;
  private final List<Axis.Mark> marks;
  private final double nameWidth;
  private final double plotWidth;
  private final List<Html> parts = new ArrayList<>();

  /** The height of the rows so far. */
  private double height;

  private IntervalSheet(IntervalChart chart) {
    this.chart = chart;
    axis = chart.axis();
    marks = axis.marks(4);
    double longest =
        chart.intervals().stream().mapToDouble(row -> Sheet.width(row.name())).max().orElse(0);
    nameWidth = Math.min(longest, WIDTH / 2);
    plotWidth = rounded(WIDTH - nameWidth - 4 - 2 * MARGIN - Sheet.widest(marks) / 2);
  }

  static Html of(IntervalChart chart) {
    return new IntervalSheet(chart).file();
  }

  private Html file() {
    IntStream.range(0, chart.points()).forEach(this::addRow);
    StringBuilder grid = new StringBuilder();
    for (Axis.Mark mark : marks) {
      double x = rounded(mark.at() * plotWidth);
      grid.append("M" + x + ",0V" + height);
      parts.add(Sheet.text(x, height + 11, "middle", mark.text()));
    }
    parts.add(Sheet.text(plotWidth / 2, height + 12 + LINE, "middle", axis.label()));
    List<Html> title = new ArrayList<>();
    for (String line : Sheet.wrapped(chart.title(), WIDTH - 2 * MARGIN)) {
      title.add(Sheet.text(WIDTH / 2, (title.size() + 1) * LINE + 1, "middle", line));
    }
    double top = title.size() * LINE + 8;
    Html plot = Html.of(PLOT, grid, plotWidth, height, across(0), height, parts);
    Sheet.Frame frame = new Sheet.Frame(MARGIN + nameWidth + 4, top, top + height + 13 + LINE);
    return frame.around(chart.title(), chart.remark(), title, plot, List.of());
  }

  private void addRow(int index) {
    Interval row = chart.intervals().get(index);
    double top = height;
    height += PADDING;
    for (String line : Sheet.wrapped(chart.name(index), nameWidth)) {
      height += LINE;
      parts.add(Sheet.text(-4, height - 2.5, "end", line));
    }
    height += PADDING;
    double y = (top + height) / 2;
    if (axis.shows(row.low()) && axis.shows(row.high())) {
      String path = "M" + across(row.low()) + "," + y + "H" + across(row.high());
      parts.add(IntervalChart.STYLE.line(Medium.FILE, path, Html.NOTHING));
    }
    if (axis.shows(row.estimate())) {
      Html marker = row.marker(Medium.FILE);
      parts.add(
          Html.of("<g transform=\"translate({},{})\">{}</g>\n", across(row.estimate()), y, marker));
    }
  }

  private double across(double value) {
    return rounded(axis.place(value) * plotWidth);
  }
}
