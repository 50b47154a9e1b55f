package axb.io.internal.input;

import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Table;
import axb.io.internal.format.csv.CsvOptions;
import axb.io.internal.format.csv.CsvReader;
import axb.io.internal.format.csv.DialectHint;
import axb.io.internal.format.csv.NumberCursor;
import axb.runtime.Memory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.ejml.data.DMatrix;

/** Reads a site's files. Each is opened once, so that one pipe can hold both A and F. */
final class SiteReader implements AutoCloseable {
  /** Gzip packs a table of numbers into about a quarter of its bytes. */
  private static final int USUAL_PACKING = 4;

  private record Wanted(MatrixSource source, CsvOptions options) {}

  private final Map<String, Wanted> matrices = new LinkedHashMap<>();
  private final Map<Path, Input> inputs = new HashMap<>();
  private final Set<String> said = new HashSet<>();
  private final NoteSink notes;
  private double heapOfTables;

  /** The columns that are not picked are let go before the next matrix is read. */
  private double heapOfUnpicked;

  SiteReader(SiteFiles files, NoteSink notes) {
    this.notes = notes;
    files
        .sources()
        .forEach(
            (matrix, source) -> matrices.put(matrix, new Wanted(source, files.csv().of(matrix))));
  }

  /** Reads one of the matrices that the site has a file for. */
  Table read(String matrix, boolean keepMissing) {
    Wanted wanted = wanted(matrix);
    Path file = wanted.source().file();
    Request request = request(matrix, keepMissing);
    return Input.blaming(
        file.toString(),
        () -> MatrixReader.read(request, wanted.options(), () -> hintBeside(file), this::count));
  }

  private void count(DMatrix whole, DMatrix picked) {
    heapOfTables += heapToRead(picked);
    heapOfUnpicked = Math.max(heapOfUnpicked, heapToRead(whole) - heapToRead(picked));
  }

  private static double heapToRead(DMatrix matrix) {
    return Memory.toRead(List.of(Problem.of(matrix, null, null)));
  }

  /** Estimates the heap for what has been read, with the rows and columns that are not kept. */
  double heapToRead() {
    return heapOfTables + heapOfUnpicked;
  }

  /** Opens a matrix in delimited text to be read a row at a time. */
  NumberCursor cursor(String matrix, boolean keepMissing) {
    Wanted wanted = wanted(matrix);
    Path file = wanted.source().file();
    Request request = request(matrix, keepMissing);
    return Input.blaming(
        file.toString(), () -> CsvReader.open(request, wanted.options(), () -> hintBeside(file)));
  }

  /**
   * Returns about how many bytes of text a matrix's file holds, or 0 if it is not delimited text.
   */
  long delimitedBytes(String matrix) {
    Path file = wanted(matrix).source().file();
    Input input = open(file);
    return Input.blaming(
        file.toString(),
        () ->
            Format.of(input) != Format.DELIMITED
                ? 0
                : Files.size(input.location()) * (input.isGzipped() ? USUAL_PACKING : 1));
  }

  private Wanted wanted(String matrix) {
    return Objects.requireNonNull(matrices.get(matrix));
  }

  private Request request(String matrix, boolean keepMissing) {
    MatrixSource source = wanted(matrix).source();
    Path file = source.file();
    return new Request(
        open(file),
        matrix,
        source.selector(),
        keepMissing,
        once(file, notes::note),
        once(file, notes::warn));
  }

  private Input open(Path file) {
    return inputs.computeIfAbsent(file, Input::open);
  }

  private Consumer<String> once(Path file, Consumer<String> listener) {
    return text -> {
      if (said.add(file + ": " + text)) {
        listener.accept(file + ": " + text);
      }
    };
  }

  private DialectHint hintBeside(Path file) {
    DialectHint strongest = DialectHint.UNKNOWN;
    for (Wanted other : matrices.values()) {
      DialectHint hint = other.source().file().equals(file) ? DialectHint.UNKNOWN : hint(other);
      strongest = hint.compareTo(strongest) > 0 ? hint : strongest;
    }
    return strongest;
  }

  /** A sibling that cannot be read is no evidence, and is refused when its own turn comes. */
  private DialectHint hint(Wanted wanted) {
    try {
      Input input = open(wanted.source().file());
      boolean text = Format.of(input) == Format.DELIMITED;
      return text ? CsvReader.hint(input, wanted.options()) : DialectHint.UNKNOWN;
    } catch (IOException | InputException e) {
      return DialectHint.UNKNOWN;
    }
  }

  @Override
  public void close() {
    inputs.values().forEach(Input::close);
  }
}
