package axb.io.internal.graph;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Table;
import axb.io.internal.format.common.Triplets;
import axb.io.internal.format.common.Words;
import axb.io.internal.format.csv.CsvOptions;
import axb.io.internal.format.csv.DialectHint;
import axb.io.internal.input.MatrixReader;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A matrix of weights, in any matrix format. Its header, if any, names the nodes. It is symmetric
 * unless its entries are arcs, which lead from the row to the column.
 */
final class AdjacencyMatrix {
  private AdjacencyMatrix() {}

  static ParsedGraph read(Request request, boolean directed) throws IOException {
    // Being square and symmetric settles what the reader may doubt, such as a first row 0,1,2.
    Request quiet =
        new Request(
            request.input(), Request.GRAPH, request.selector(), false, text -> {}, text -> {});
    Table table =
        MatrixReader.read(quiet, CsvOptions.NONE, () -> DialectHint.POINTS, (whole, picked) -> {});
    DMatrix a = table.values();
    int n = a.getNumRows();
    if (a.getNumCols() != n) {
      throw new InputException(
          "an adjacency matrix must be square, but this is %s x %s; a list of edges is text with two nodes and perhaps a weight on each line (--graph-format edges)"
              .formatted(n, a.getNumCols()));
    }
    ParsedGraph.checkNodes(n, a instanceof DMatrixSparseCSC sparse ? sparse.nz_length : n);
    ParsedGraph parsed = nodes(table, n, directed);
    if (directed) {
      request.note("row i, column j is the arc along which i sends to j");
    }
    if (a instanceof DMatrixSparseCSC sparse) {
      Triplets.forEach(sparse, (i, j, weight) -> join(parsed, a, i, j));
    } else {
      for (int k = 0; k < n * n; k++) {
        join(parsed, a, k / n, k % n);
      }
    }
    return parsed;
  }

  private static ParsedGraph nodes(Table table, int n, boolean directed) {
    List<String> names = table.columns().isEmpty() ? table.rows() : table.columns();
    if (!table.rows().equals(names) && Set.copyOf(table.rows()).equals(Set.copyOf(names))) {
      throw new InputException("the rows name the nodes in another order than the columns do");
    }
    ParsedGraph parsed = new ParsedGraph(directed);
    if (names.isEmpty()) {
      parsed.markNameless();
    }
    for (int i = 0; i < n; i++) {
      if (parsed.node(names.isEmpty() ? Integer.toString(i + 1) : names.get(i)) != i) {
        throw new InputException("two nodes are named " + Words.quote(names.get(i)));
      }
    }
    return parsed;
  }

  private static void join(ParsedGraph parsed, DMatrix a, int i, int j) {
    double weight = a.get(i, j);
    if (!parsed.isDirected() && weight != a.get(j, i)) {
      throw new InputException(
          "the adjacency matrix is not symmetric: %s is %s, but %s is %s; --directed reads its entries as arcs"
              .formatted(place(i, j), weight, place(j, i), a.get(j, i)));
    }
    if (weight != 0 && (i <= j || parsed.isDirected())) {
      parsed.join(i, j, weight, () -> place(i, j));
    }
  }

  private static String place(int i, int j) {
    return "row " + (i + 1) + ", column " + (j + 1);
  }
}
