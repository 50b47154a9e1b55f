package axb.app.internal.report.draw;

import axb.io.MatrixFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Estimates with their intervals, one below the other, on an axis that includes zero. */
public record IntervalChart(String title, String remark, String axisLabel, List<Interval> intervals)
    implements Drawing {
  /** One row of the chart. Its ends may be NaN, and then only the estimate is drawn. */
  public record Interval(String name, double estimate, double low, double high) {
    /** A filled dot shows that zero lies outside, also where the bar is shorter than the dot. */
    Html marker(Medium medium) {
      return STYLE.marker(medium, 1, !(low > 0 || high < 0));
    }

    DoubleStream values() {
      return DoubleStream.of(estimate, low, high);
    }
  }

  static final Style STYLE = Style.of(0);

  private static final String FIGURE =
      """
      <figure class="chart"><figcaption>{}</figcaption><div class="intervals">
      {}<span></span><svg class="plot marks" aria-hidden="true">{}
      <text class="title" x="50%" y="38">{}</text></svg></div>{}</figure>
      """;

  private static final String ROW =
      """
      <span>{}</span><div><svg class="plot" role="img" aria-label="{} from {} to {}">{}{}</svg></div>
      """;

  Axis axis() {
    DoubleStream values = intervals.stream().flatMapToDouble(Interval::values);
    return Axis.linear(axisLabel, DoubleStream.concat(values, DoubleStream.of(0))).padded();
  }

  @Override
  public int points() {
    return intervals.size();
  }

  @Override
  public Html html() {
    Axis axis = axis();
    List<Html> grid = new ArrayList<>();
    List<Html> numbers = new ArrayList<>();
    for (Axis.Mark mark : axis.marks(5)) {
      String at = Plot.percent(mark.at());
      String style = mark.text().equals("0") ? "zero" : "";
      grid.add(Html.of("<line class=\"{}\" x1=\"{}\" x2=\"{}\" y2=\"100%\"/>", style, at, at));
      numbers.add(Html.of("<text x=\"{}\" y=\"18\">{}</text>", at, mark.text()));
    }
    List<Html> rows = IntStream.range(0, points()).mapToObj(k -> row(k, axis, grid)).toList();
    return Html.of(FIGURE, title, rows, numbers, axisLabel, Page.paragraph(remark));
  }

  /** Returns the name that is shown beside an interval. */
  String name(int index) {
    return ShortNames.among(intervals.stream().map(Interval::name).toList(), index);
  }

  private Html row(int index, Axis axis, List<Html> grid) {
    Interval interval = intervals.get(index);
    List<Html> parts = new ArrayList<>();
    if (axis.shows(interval.low) && axis.shows(interval.high)) {
      parts.add(
          Html.of(
              "<line class=\"bar\" x1=\"{}\" x2=\"{}\" y1=\"50%\" y2=\"50%\"/>",
              Plot.percent(axis.place(interval.low)), Plot.percent(axis.place(interval.high))));
    }
    if (axis.shows(interval.estimate)) {
      parts.add(
          Html.of(
              "<svg x=\"{}\" y=\"50%\">{}</svg>",
              Plot.percent(axis.place(interval.estimate)), interval.marker(Medium.PAGE)));
    }
    String name = name(index);
    return Html.of(
        ROW, Html.name(name), name, (float) interval.low, (float) interval.high, grid, parts);
  }

  @Override
  public Html svg() {
    return IntervalSheet.of(this);
  }

  @Override
  public String csv(String figure) {
    StringBuilder text = new StringBuilder("figure,curve,estimate,low,high\n");
    for (Interval interval : intervals) {
      text.append(figure).append(',').append(MatrixFiles.cell(interval.name));
      interval.values().forEach(value -> text.append(',').append(Figure.cell(value)));
      text.append('\n');
    }
    return text.toString();
  }
}
