package axb.app.internal.input;

import axb.algorithms.Blocks;
import axb.algorithms.InputException;
import axb.app.internal.format.io.Input;
import axb.app.internal.format.io.Table;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;

/** The matrices of a whole problem, or one agent's blocks, with their names. */
public record Site(Blocks blocks, Names names) {
  /**
   * Reads the files. Every entry of the result is finite; whether the shapes fit is not checked,
   * except as far as dropping rows needs.
   */
  public static Site read(SiteFiles files, Notes notes) {
    try (SiteReader reader = new SiteReader(files, notes)) {
      Table A = reader.read("A", files.dropMissing());
      Table B = reader.read("B", false);
      Table F = reader.read("F", files.dropMissing());
      BitSet dropped = files.dropMissing() ? incompleteRows(A, F, files, notes) : new BitSet();
      A = prepared(A, files.A(), dropped, files.intercept());
      F = prepared(F, files.F(), dropped, false);
      Names names =
          new Names(
              names(A, Table::rows),
              names(A, Table::columns),
              names(B, Table::rows),
              names(B, Table::columns),
              names(F, Table::rows),
              names(F, Table::columns),
              B != null);
      names
          .checkOrder(
              String.valueOf(files.A()), String.valueOf(files.B()), String.valueOf(files.F()))
          .forEach(notes::warn);
      return new Site(new Blocks(values(A), values(B), values(F)), names);
    }
  }

  private static BitSet incompleteRows(
      @Nullable Table A, @Nullable Table F, SiteFiles files, Notes notes) {
    if (A == null && F == null) {
      return new BitSet();
    }
    if (A == null || F == null) {
      throw new InputException(
          (A == null ? files.F() : files.A())
              + ": --drop-missing needs the same rows of both A and F, but here is only one of them");
    }
    int rows = A.values().getNumRows();
    if (F.values().getNumRows() != rows) {
      throw new InputException(
          "%s has %s rows and %s has %s, but --drop-missing needs the same rows in A and F"
              .formatted(files.A(), rows, files.F(), F.values().getNumRows()));
    }
    BitSet dropped = Design.incompleteRows(A);
    dropped.or(Design.incompleteRows(F));
    String both = files.A() + " and " + files.F();
    if (dropped.cardinality() == rows) {
      throw new InputException(
          both
              + ": each of the "
              + rows
              + " rows has a missing cell, so --drop-missing leaves none");
    }
    notes.note(
        "%s: left out %s of %s rows for a missing cell, and kept %s"
            .formatted(both, dropped.cardinality(), rows, rows - dropped.cardinality()));
    return dropped;
  }

  private static @Nullable Table prepared(
      @Nullable Table table, @Nullable MatrixSource source, BitSet dropped, boolean intercept) {
    if (table == null) {
      return null;
    }
    return Input.blaming(
        String.valueOf(source),
        () -> {
          Table complete = dropped.isEmpty() ? table : Design.without(dropped, table);
          return intercept ? Design.withIntercept(complete) : complete;
        });
  }

  private static List<String> names(@Nullable Table table, Function<Table, List<String>> edge) {
    return table == null ? List.of() : edge.apply(table);
  }

  private static @Nullable DMatrix values(@Nullable Table table) {
    return table == null ? null : table.values();
  }
}
