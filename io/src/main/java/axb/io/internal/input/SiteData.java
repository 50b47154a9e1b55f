package axb.io.internal.input;

import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Table;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The matrices of a whole problem, or one agent's blocks, with their names.
 *
 * @param tables the matrices by the names of {@link SiteFiles#sources}
 * @param condensed the rows that those of A and F stand for, or {@code null} if they were read
 *     whole
 * @param heapToRead about how many bytes it takes to read the files
 */
public record SiteData(
    Map<String, Table> tables,
    Names names,
    StreamedRows.@Nullable Count condensed,
    double heapToRead) {

  private SiteData(Map<String, Table> tables, Names names) {
    this(tables, names, null, 0);
  }

  /**
   * Reads the files. Every entry of the result is finite, except that a masked cell of F is NaN.
   * Whether the shapes fit is not checked, except as far as dropping rows needs.
   */
  public static SiteData read(SiteFiles files, NoteSink notes) {
    return read(files, 0, notes);
  }

  /** Does the same, but condenses the rows of long files for so many agents, unless that is 0. */
  public static SiteData read(SiteFiles files, int agents, NoteSink notes) {
    return read(files, agents, notes, row -> {});
  }

  /**
   * Does the same, and shows each row as it is condensed: the cells of A and F, then the weight.
   * The files may still be read again whole after that.
   */
  public static SiteData read(
      SiteFiles files, int agents, NoteSink notes, Consumer<double[]> observer) {
    Map<String, Table> tables = new LinkedHashMap<>();
    Optional<StreamedRows.Outcome> streamed;
    double heap;
    try (SiteReader reader = new SiteReader(files, notes)) {
      streamed =
          agents > 0 ? StreamedRows.read(reader, files, agents, notes, observer) : Optional.empty();
      for (String matrix : files.sources().keySet()) {
        tables.put(
            matrix,
            streamed
                .map(rows -> rows.tables().get(matrix))
                .orElseGet(
                    () -> reader.read(matrix, files.dropsRowsFor(matrix) || files.masks(matrix))));
      }
      heap = reader.heapToRead();
    }
    BitSet dropped =
        files.dropMissing() && streamed.isEmpty()
            ? IncompleteRows.of(tables, files, notes)
            : new BitSet();
    tables.replaceAll(
        (matrix, table) ->
            Input.blaming(
                files.file(matrix), () -> prepared(matrix, table, dropped, files, notes)));
    return new SiteData(
        tables,
        new SiteNames(tables, files).checked(notes::warn),
        streamed.map(StreamedRows.Outcome::count).orElse(null),
        heap);
  }

  /** Returns matrices that come from no file, and so have no names. */
  public static SiteData of(Problem problem, boolean intercept) {
    Map<String, Table> tables = new LinkedHashMap<>();
    problem.matrices().forEach((name, M) -> tables.put(name, Table.of(M)));
    if (intercept) {
      tables.computeIfPresent("A", (name, A) -> DesignMatrix.withIntercept(A, 1));
    }
    List<String> none = List.of();
    return new SiteData(tables, new Names(none, none, none, none, none, none));
  }

  /** Returns the same without B and its names. */
  public SiteData withoutB() {
    Map<String, Table> rest = new LinkedHashMap<>(tables);
    rest.remove("B");
    return new SiteData(
        rest,
        new Names(
            names.rowsOfA(),
            names.columnsOfA(),
            List.of(),
            List.of(),
            names.rowsOfF(),
            names.columnsOfF(),
            names.hasB(),
            new RowIds(names.ids().ofA(), List.of(), names.ids().ofF())),
        condensed,
        heapToRead);
  }

  /** Returns the matrices as a sum of terms. */
  public Problem blocks() {
    Map<String, DMatrix> matrices = new HashMap<>();
    tables.forEach((name, table) -> matrices.put(name, table.values()));
    Problem problem = problem(matrices);
    return condensed == null ? problem : problem.standingFor(condensed.rows(), condensed.counted());
  }

  /** Returns the problem whose {@link Problem#matrices} are these. */
  public static Problem problem(Map<String, DMatrix> matrices) {
    int terms =
        IntStream.rangeClosed(2, Problem.MAX_TERMS)
            .filter(k -> matrices.containsKey("A" + k) || matrices.containsKey("B" + k))
            .max()
            .orElse(1);
    Problem problem = Problem.of(matrices.get("A"), matrices.get("B"), matrices.get("F"));
    for (int k = 2; k <= terms; k++) {
      problem = problem.plus(matrices.get("A" + k), matrices.get("B" + k));
    }
    return problem.withWeights(matrices.get(Request.WEIGHTS));
  }

  /** Returns the name of A or B in a term that is counted from 1. */
  public static String factor(String side, int term) {
    return term == 1 ? side : side + term;
  }

  private static Table prepared(
      String matrix, Table table, BitSet dropped, SiteFiles files, NoteSink notes) {
    if (matrix.equals(Request.WEIGHTS) && table.values().getNumCols() != 1) {
      throw new InputException(
          "the weights must be one column, but here are %s; FILE:name or FILE:2 picks one"
              .formatted(table.values().getNumCols()));
    }
    Table kept =
        dropped.isEmpty() || matrix.startsWith("B") ? table : DesignMatrix.without(dropped, table);
    if (files.masks(matrix)) {
      mask(kept.values(), files.file(matrix), notes);
    }
    // The intercept enters once, through the first term.
    return files.intercept() && matrix.startsWith("A")
        ? DesignMatrix.withIntercept(kept, matrix.equals("A") ? 1 : 0)
        : kept;
  }

  /** An infinite entry is missing too, as it is for --drop-missing. */
  private static void mask(DMatrix F, String file, NoteSink notes) {
    long[] missing = {0};
    MatrixReader.forEachMissing(
        F,
        (i, j, value) -> {
          F.set(i, j, Double.NaN);
          missing[0]++;
        });
    long cells = (long) F.getNumRows() * F.getNumCols();
    String text = "%s: left out %s of %s cells as missing".formatted(file, missing[0], cells);
    if (missing[0] == cells) {
      notes.warn(text);
    } else {
      notes.note(text);
    }
  }
}
