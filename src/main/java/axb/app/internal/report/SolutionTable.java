package axb.app.internal.report;

import axb.app.internal.cli.Figures;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import axb.app.internal.report.draw.ShortNames;
import axb.io.Labels;
import axb.io.MatrixFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first {@code rows} and {@code columns} of X as numbers, under the user's names. */
record SolutionTable(ActiveSet active, Labels labels, int rows, int columns) {
  private static final int MOST_ROWS = 500;
  private static final int MOST_COLUMNS = 50;
  private static final int MOST_ENTRIES = 2_500;

  /** So many of the widest numbers fit on A4 beside the rows' names. */
  private static final int PRINTED_COLUMNS = 6;

  /** Of an X that is too large, this much is shown. */
  private static final int CORNER_ROWS = 30;

  static SolutionTable of(ActiveSet active, Labels labels) {
    int rows = active.X().numRows;
    int columns = active.X().numCols;
    return rows <= MOST_ROWS && columns <= MOST_COLUMNS && rows * columns <= MOST_ENTRIES
        ? new SolutionTable(active, labels, rows, columns)
        : new SolutionTable(
            active, labels, Math.min(rows, CORNER_ROWS), Math.min(columns, PRINTED_COLUMNS));
  }

  boolean isWhole() {
    return rows * columns == active.X().getNumElements();
  }

  /** Paper cannot scroll, so a wide table is printed as several narrow ones. */
  Html html() {
    List<String> names = names(labels.rows(), rows);
    Html table = table("solution", names, 0, columns);
    if (columns <= PRINTED_COLUMNS) {
      return Html.of("{}{}", table, legend());
    }
    int count = (columns - 1) / PRINTED_COLUMNS + 1;
    List<Html> parts =
        IntStream.range(0, count)
            .mapToObj(k -> table("part", names, k * columns / count, (k + 1) * columns / count))
            .toList();
    return Html.of(
        "<div class=\"screen\">{}</div><div class=\"paper\">{}</div>{}", table, parts, legend());
  }

  private Html legend() {
    return Page.paragraph(
        active.counts().keySet().stream()
            .map(limit -> limit.mark + " marks an entry " + limit.words + ".")
            .collect(Collectors.joining(" ")));
  }

  private Html table(String style, List<String> rowNames, int from, int to) {
    List<String> headings = new ArrayList<>(List.of(""));
    headings.addAll(names(labels.columns(), columns).subList(from, to));
    List<Html> lines = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      List<Html> cells = new ArrayList<>();
      for (int j = from; j < to; j++) {
        cells.add(cell(i, j));
      }
      lines.add(Page.row(rowNames.get(i), cells));
    }
    return Page.table(style, headings, lines);
  }

  /** Shows six digits, and all of them under the pointer. */
  private Html cell(int i, int j) {
    double x = active.X().get(i, j);
    Html mark =
        active
            .at(i, j)
            .map(limit -> Html.of("<abbr title=\"{}\">{}</abbr> ", limit.words, limit.mark))
            .orElse(Html.NOTHING);
    return Html.of(
        "{}<span title=\"{}\">{}</span>", mark, MatrixFiles.cell(x), Figures.digits(x, 6));
  }

  private static List<String> names(List<String> all, int count) {
    return all.isEmpty()
        ? IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList()
        : ShortNames.all(all.subList(0, count));
  }
}
