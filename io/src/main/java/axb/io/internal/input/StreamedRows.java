package axb.io.internal.input;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Table;
import axb.io.internal.format.csv.NumberCursor;
import axb.io.internal.format.csv.WrongMark;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Reads long files of A, F and the weights side by side, and keeps only {@link EquivalentRows}. */
public final class StreamedRows implements AutoCloseable {

  /** Shorter files are read whole. It is a constant, so that X does not depend on the heap. */
  private static final long SHORTEST = 8_000_000;

  /** A cell takes at least a digit and a delimiter. */
  private static final int LEAST_BYTES_OF_CELL = 2;

  /** Condensing pays where an agent has this many rows for each column. */
  private static final int FEWEST_ROWS_FOR_COLUMN = 8;

  /** The rows that were condensed, how many have a weight above 0, and the time that it took. */
  public record Count(int rows, int counted, Duration factoring) {}

  /** The condensed matrices by their names. */
  record Outcome(Map<String, Table> tables, Count count) {}

  /** A matrix's file, and how many cells are missing in each of its columns. */
  private record Source(String matrix, String file, NumberCursor cursor, long[] missing) {
    int width() {
      return missing.length;
    }

    boolean next() {
      try {
        return cursor.next();
      } catch (InputException | IOException e) {
        throw Input.blame(file, e);
      }
    }

    /** Counts the current row's missing cells, and returns whether there are none. */
    boolean countMissing() {
      boolean complete = true;
      for (int j = 0; j < missing.length; j++) {
        if (Double.isNaN(cursor.numbers()[j])) {
          missing[j]++;
          complete = false;
        }
      }
      return complete;
    }
  }

  private final SiteFiles files;
  private final NoteSink notes;
  private final Consumer<double[]> observer;

  /** A, F, and then the weights if there are any. */
  private final List<Source> sources = new ArrayList<>();

  private long read;
  private long kept;

  private StreamedRows(SiteFiles files, NoteSink notes, Consumer<double[]> observer) {
    this.observer = observer;
    this.files = files;
    this.notes = notes;
  }

  /**
   * Condenses the rows for so many agents, or returns nothing if the files are to be read whole.
   */
  static Optional<Outcome> read(
      SiteReader reader, SiteFiles files, int agents, NoteSink notes, Consumer<double[]> observer) {
    long bytes = bytes(reader, files);
    if (bytes < SHORTEST) {
      return Optional.empty();
    }
    try (StreamedRows rows = new StreamedRows(files, notes, observer)) {
      for (String matrix : List.of("A", "F", Request.WEIGHTS)) {
        if (files.sources().containsKey(matrix)) {
          rows.open(reader, matrix);
        }
      }
      return rows.condense(bytes, agents);
    } catch (WrongMark e) {
      noteWhole(
          files, notes, "decimal commas showed late; --csv A:decimal=, and F:decimal=, spare that");
      return Optional.empty();
    }
  }

  /** Returns the length of the files together, or 0 unless they are one term in delimited text. */
  private static long bytes(SiteReader reader, SiteFiles files) {
    Set<String> matrices = files.sources().keySet();
    if (files.maskMissing()
        || !matrices.containsAll(Set.of("A", "F"))
        || !Set.of("A", "B", "F", Request.WEIGHTS).containsAll(matrices)) {
      return 0;
    }
    Map<String, Long> lengths =
        files.ofRows().stream()
            .collect(Collectors.toMap(files::path, reader::delimitedBytes, Math::max));
    return lengths.containsValue(0L)
        ? 0
        : lengths.values().stream().mapToLong(Long::longValue).sum();
  }

  private void open(SiteReader reader, String matrix) {
    NumberCursor cursor = reader.cursor(matrix, files.dropMissing());
    sources.add(new Source(matrix, files.path(matrix), cursor, new long[cursor.numbers().length]));
  }

  private Optional<Outcome> condense(long bytes, int agents) {
    int width = sources.get(0).width() + sources.get(1).width();
    double fewest = (double) FEWEST_ROWS_FOR_COLUMN * width * agents;
    boolean oneWeight = sources.stream().skip(2).allMatch(weights -> weights.width() == 1);
    if (!oneWeight || bytes < fewest * width * LEAST_BYTES_OF_CELL) {
      return Optional.empty();
    }
    EquivalentRows equivalent = new EquivalentRows(width);
    double[] row = new double[width];
    double[] shown = new double[width + 1];
    while (next()) {
      if (!isNamedAlike()) {
        noteWhole(
            files,
            notes,
            "the files name row "
                + read
                + " differently; --csv F:row-names=ignore spares the comparison");
        return Optional.empty();
      }
      take(row, shown, equivalent);
    }
    if (kept >= Integer.MAX_VALUE) {
      throw new InputException(
          files.file("A") + " has " + kept + " rows; the limit is " + (Integer.MAX_VALUE - 1));
    }
    Optional<DMatrixRMaj> rows = kept >= fewest ? accurateRows(equivalent) : Optional.empty();
    if (files.dropMissing() && (rows.isPresent() || kept == 0)) {
      reportMissing();
    }
    return rows.map(
        found ->
            new Outcome(
                tables(found, equivalent.totalWeight() / kept),
                new Count((int) kept, (int) equivalent.count(), equivalent.factoring())));
  }

  /** Returns the 2k rows, or notes why they would lose digits that qr keeps in the files' rows. */
  private Optional<DMatrixRMaj> accurateRows(EquivalentRows equivalent) {
    OptionalInt offset = equivalent.columnWithOffset();
    if (offset.isPresent()) {
      noteWhole(
          files,
          notes,
          "condensing would lose digits of %s, which varies little for its size; subtracting its offset spares that"
              .formatted(columnName(offset.getAsInt())));
      return Optional.empty();
    }
    Optional<DMatrixRMaj> rows = equivalent.rows();
    if (rows.isEmpty()) {
      noteWhole(
          files, notes, "a few rows outweigh the others so far that condensing would lose digits");
    }
    return rows;
  }

  /** Names a column of [A F] for a message. */
  private String columnName(int column) {
    int r = sources.get(0).width();
    Source source = sources.get(column < r ? 0 : 1);
    int j = column < r ? column : column - r;
    List<String> names = source.cursor.names();
    return source.matrix + "'s column " + (names.isEmpty() ? String.valueOf(j + 1) : names.get(j));
  }

  private static void noteWhole(SiteFiles files, NoteSink notes, String cause) {
    notes.note(files.path("A") + ": reading it again, whole, as " + cause);
  }

  /** Moves all files to their next rows, and refuses one that ends before another. */
  private boolean next() {
    boolean more = sources.get(0).next();
    for (int k = 1; k < sources.size(); k++) {
      Source other = sources.get(k);
      if (other.next() != more) {
        long longer = read + 1;
        while ((more ? sources.get(0) : other).next()) {
          longer++;
        }
        throw IncompleteRows.unequal(
            files, more ? longer : read, other.matrix, more ? read : longer);
      }
    }
    read += more ? 1 : 0;
    return more;
  }

  /** Whether other names are a fault or a mere habit can only be told from all of them. */
  private boolean isNamedAlike() {
    for (int k = 1; k < sources.size(); k++) {
      if (sources.get(k).cursor.namesRowUnlike(sources.get(k - 1).cursor)) {
        return false;
      }
    }
    return true;
  }

  private void take(double[] row, double[] shown, EquivalentRows equivalent) {
    boolean complete = true;
    for (int k = 0; k < sources.size(); k++) {
      complete &= sources.get(k).countMissing();
    }
    double weight = sources.size() > 2 ? sources.get(2).cursor.numbers()[0] : 1;
    kept += complete ? 1 : 0;
    if (complete && weight > 0) {
      Source A = sources.get(0);
      Source F = sources.get(1);
      System.arraycopy(A.cursor.numbers(), 0, row, 0, A.width());
      System.arraycopy(F.cursor.numbers(), 0, row, A.width(), F.width());
      System.arraycopy(row, 0, shown, 0, row.length);
      shown[row.length] = weight;
      observer.accept(shown);
      equivalent.add(row, weight);
    }
  }

  private void reportMissing() {
    IncompleteRows incomplete = new IncompleteRows();
    for (Source source : sources) {
      for (int j = 0; j < source.width(); j++) {
        if (source.missing[j] > 0) {
          incomplete.count(source.matrix, source.cursor.names(), j, source.missing[j]);
        }
      }
    }
    incomplete.report(files, read, kept, notes);
  }

  private Map<String, Table> tables(DMatrixRMaj rows, double meanWeight) {
    int r = sources.get(0).width();
    DMatrixRMaj weights = new DMatrixRMaj(rows.numRows, 1);
    Arrays.fill(weights.data, meanWeight);
    List<DMatrixRMaj> values =
        List.of(
            CommonOps_DDRM.extract(rows, 0, rows.numRows, 0, r),
            CommonOps_DDRM.extract(rows, 0, rows.numRows, r, rows.numCols),
            weights);
    Map<String, Table> tables = new HashMap<>();
    for (int k = 0; k < sources.size(); k++) {
      NumberCursor cursor = sources.get(k).cursor;
      tables.put(
          sources.get(k).matrix, new Table(values.get(k), List.of(), cursor.names(), cursor.ids()));
    }
    return tables;
  }

  @Override
  public void close() {
    for (Source source : sources) {
      try {
        source.cursor.close();
      } catch (IOException e) {
        throw Input.blame(source.file, e);
      }
    }
  }
}
