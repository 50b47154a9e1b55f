package axb.io.internal.input;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Columns;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Table;
import axb.io.internal.format.common.Triplets;
import axb.io.internal.format.common.Variables;
import axb.io.internal.format.csv.CsvOptions;
import axb.io.internal.format.csv.CsvReader;
import axb.io.internal.format.csv.DialectHint;
import axb.io.internal.format.numpy.PackedMatrix;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** Reads one matrix from a file of any format. */
public final class MatrixReader {
  private MatrixReader() {}

  /**
   * Returns a table with entries, all finite unless the request keeps missing ones.
   *
   * @param observer is shown the matrix that was in memory, and its picked columns. Of delimited
   *     text, no others are ever held.
   */
  public static Table read(
      Request request,
      CsvOptions options,
      Supplier<DialectHint> siblings,
      BiConsumer<DMatrix, DMatrix> observer)
      throws IOException {
    Format format = Format.of(request.input());
    if (format == Format.DELIMITED) {
      Table table = CsvReader.read(request, options, siblings);
      observer.accept(table.values(), table.values());
      return table;
    }
    if (!options.equals(CsvOptions.NONE)) {
      request.note("this is not delimited text, so --csv " + request.matrix() + " has no effect");
    }
    Table whole =
        format == Format.PACKED && request.selector() == null
            ? PackedMatrix.read(request.input())
            : Table.of(format.read(request));
    DMatrix values = picked(whole.values(), format, request);
    observer.accept(whole.values(), values);
    return new Table(values, whole.rows(), whole.columns(), whole.ids());
  }

  private static DMatrix picked(DMatrix whole, Format format, Request request) {
    if (whole.getNumRows() == 0 || whole.getNumCols() == 0) {
      throw new InputException(
          "the matrix is empty: " + whole.getNumRows() + " x " + whole.getNumCols());
    }
    String selector =
        format.hasVariables() ? Variables.columns(request.selector()) : request.selector();
    if (selector == null) {
      return complete(whole, j -> j, request);
    }
    int[] columns = new Columns(List.of(), whole.getNumCols(), request).pick(selector);
    return complete(Columns.of(whole, columns), j -> columns[j], request);
  }

  private static DMatrix complete(DMatrix matrix, IntUnaryOperator columnInFile, Request request) {
    if (!request.keepMissing()) {
      forEachMissing(
          matrix,
          (i, j, value) -> {
            throw new InputException(
                "row %s, column %s: %s"
                    .formatted(
                        i + 1,
                        columnInFile.applyAsInt(j) + 1,
                        request.missing(Double.toString(value))));
          });
    }
    for (int i = 0; request.matrix().equals(Request.WEIGHTS) && i < matrix.getNumRows(); i++) {
      if (request.forbids(matrix.get(i, 0))) {
        throw new InputException(
            "row " + (i + 1) + ": " + Request.negative(Double.toString(matrix.get(i, 0))));
      }
    }
    return matrix;
  }

  /** Visits the entries that are not finite. */
  static void forEachMissing(DMatrix matrix, Triplets.Visitor visitor) {
    if (matrix instanceof DMatrixSparseCSC sparse) {
      Triplets.forEach(
          sparse,
          (i, j, value) -> {
            if (!Double.isFinite(value)) {
              visitor.visit(i, j, value);
            }
          });
      return;
    }
    DMatrixRMaj dense = (DMatrixRMaj) matrix;
    for (int k = 0; k < dense.getNumElements(); k++) {
      if (!Double.isFinite(dense.data[k])) {
        visitor.visit(k / dense.numCols, k % dense.numCols, dense.data[k]);
      }
    }
  }
}
