package axb.app.internal.report;

import axb.app.internal.cli.Figures;
import axb.app.internal.report.draw.HeatMap;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import axb.io.Labels;
import axb.io.MatrixFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;

/** X as a table or, when that would be too large to read, as a heat map. */
final class SolutionSection {
  private static final int MOST_ROWS = 60;
  private static final int MOST_COLUMNS = 10;
  private static final int LONGEST_NAME = 60;

  private SolutionSection() {}

  static Html of(ActiveSet active, Labels labels, Html caveat) {
    DMatrixRMaj X = active.X();
    String size = Figures.count(X.numRows) + " × " + Figures.count(X.numCols);
    boolean small = X.numRows <= MOST_ROWS && X.numCols <= MOST_COLUMNS;
    Html table = Html.of("{}{}", table(active, labels), Page.paragraph(legend(active)));
    return Page.section(
        "X",
        caveat,
        Page.paragraph(active.penalty().isSmooth() ? "" : "Entries: " + active.inWords() + "."),
        small
            ? table
            : List.of(
                maps(size, active, labels),
                Page.folded("The first rows and columns as numbers", table)));
  }

  /** Each limit gets a map of its own in black and white, so that none depends on colour. */
  private static Html maps(String size, ActiveSet active, Labels labels) {
    DMatrixRMaj X = active.X();
    List<Html> maps = new ArrayList<>(List.of(new HeatMap(X).figure(size + " entries", X, labels)));
    for (ActiveSet.Limit limit : active.counts().keySet()) {
      maps.add(
          HeatMap.pattern(
              "Entries " + limit.words + ", in black",
              X,
              (i, j) -> active.at(i, j).equals(Optional.of(limit))));
    }
    return Page.grid(maps);
  }

  private static String legend(ActiveSet active) {
    return active.counts().keySet().stream()
        .map(limit -> limit.mark + " marks an entry " + limit.words + ".")
        .collect(Collectors.joining(" "));
  }

  /** Shows six digits, and all of them under the pointer. */
  private static Html table(ActiveSet active, Labels labels) {
    DMatrixRMaj X = active.X();
    int columns = Math.min(X.numCols, MOST_COLUMNS);
    List<String> headings = new ArrayList<>(List.of(""));
    for (int j = 0; j < columns; j++) {
      headings.add(name(labels.columns(), j));
    }
    List<Html> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(X.numRows, MOST_ROWS); i++) {
      List<Html> cells = new ArrayList<>();
      for (int j = 0; j < columns; j++) {
        String digits = Figures.digits(X.get(i, j), 6);
        Html mark =
            active
                .at(i, j)
                .map(limit -> Html.of("<abbr title=\"{}\">{}</abbr> ", limit.words, limit.mark))
                .orElse(Html.NOTHING);
        cells.add(
            Html.of("{}<span title=\"{}\">{}</span>", mark, MatrixFiles.cell(X.get(i, j)), digits));
      }
      rows.add(Page.row(name(labels.rows(), i), cells));
    }
    return Page.table("solution", headings, rows);
  }

  private static String name(List<String> names, int index) {
    return names.isEmpty() ? String.valueOf(index + 1) : Html.clip(names.get(index), LONGEST_NAME);
  }
}
