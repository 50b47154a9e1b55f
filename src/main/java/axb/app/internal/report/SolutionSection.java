package axb.app.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.app.internal.cli.Figures;
import axb.app.internal.report.draw.HeatMap;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import axb.io.Labels;
import axb.io.MatrixFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** X as a table, as a heat map when that is too large to take in, and as a file to download. */
final class SolutionSection {
  /** A table of up to so many entries and rows is open. A larger one is folded under a map. */
  private static final int OPEN_ENTRIES = 600;

  private static final int OPEN_ROWS = 150;

  /** With so many rows and columns, a map shows patterns that the open table does not. */
  private static final int MAPPED_SIDE = 10;

  /** A link holds at most so many bytes of CSV, so that the page can still be mailed. */
  private static final int MOST_BYTES = 400_000;

  private SolutionSection() {}

  static Html of(ActiveSet active, Labels given, Html caveat) {
    DMatrixRMaj X = active.X();
    Labels labels = given.fitting(X.numRows, X.numCols);
    String size = Figures.count(X.numRows) + " × " + Figures.count(X.numCols);
    SolutionTable table = SolutionTable.of(active, labels);
    boolean open = table.isWhole() && X.numRows <= OPEN_ROWS && X.getNumElements() <= OPEN_ENTRIES;
    String summary = table.isWhole() ? "All entries" : "The first rows and columns";
    return Page.section(
        "X",
        caveat,
        Page.paragraph(active.penalty().isSmooth() ? "" : "Entries: " + active.inWords() + "."),
        download(X, labels),
        open && Math.min(X.numRows, X.numCols) < MAPPED_SIDE
            ? Html.NOTHING
            : maps(size, active, labels),
        open ? table.html() : Page.folded(summary + " as numbers", table.html()));
  }

  private static Html download(DMatrixRMaj X, Labels labels) {
    // Each entry takes at least two bytes, so a huge X need not be written to be ruled out.
    if (X.getNumElements() <= MOST_BYTES / 2) {
      byte[] csv = csv(X, labels);
      if (csv.length <= MOST_BYTES) {
        return Html.of(
            "<p class=\"screen\"><a download=\"X.csv\" href=\"data:text/csv;base64,{}\">"
                + "Download X as CSV</a>, with all its digits.</p>",
            Base64.getEncoder().encodeToString(csv));
      }
    }
    return Page.paragraph("X is too large to download from this page; --output writes all of it.");
  }

  private static byte[] csv(DMatrixRMaj X, Labels labels) {
    StringWriter text = new StringWriter();
    try {
      MatrixFiles.writeCsv(text, X, labels);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(UTF_8);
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
}
