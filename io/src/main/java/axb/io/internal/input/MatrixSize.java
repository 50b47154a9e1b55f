package axb.io.internal.input;

import axb.algorithms.plugin.Partition;
import axb.io.internal.format.common.Columns;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Limits;
import axb.io.internal.format.numpy.PackedMatrix;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/**
 * About how large a matrix is, for one that the heap has no room for.
 *
 * @param rows 0 where only the number of entries is known
 * @param stored the number of entries that take memory
 */
public record MatrixSize(long rows, long columns, long stored, boolean sparse) {
  private static final Pattern NPY_SHAPE =
      Pattern.compile("shape['\"]\\s*:\\s*\\((\\d{1,9})L?,\\s*(\\d{1,9})?");
  private static final Pattern MTX_SIZE =
      Pattern.compile("(?m)^ *(\\d{1,9}) +(\\d{1,9})(?: +(\\d{1,10}))?\\s*$");

  public static MatrixSize of(DMatrix M) {
    return M instanceof DMatrixSparseCSC S
        ? new MatrixSize(S.numRows, S.numCols, S.nz_length, true)
        : dense(M.getNumRows(), M.getNumCols());
  }

  /** Measures a file without holding its numbers. A pipe cannot be read a second time. */
  public static Optional<MatrixSize> of(MatrixSource source) throws IOException {
    if (!Files.isRegularFile(source.file())) {
      return Optional.empty();
    }
    try (Input input = Input.open(source.file())) {
      return switch (Format.of(input)) {
        case DELIMITED, BRACKETS -> Optional.of(counted(input, source));
        case NPY -> declared(NPY_SHAPE.matcher(input.head()), 1);
        case MATRIX_MARKET ->
            declared(
                MTX_SIZE.matcher(input.textHead()),
                input.textHead().lines().limit(1).anyMatch(l -> l.contains("symmetric")) ? 2 : 1);
        case PACKED -> Optional.of(packed(input));
        case NPZ -> Optional.of(ofBytes(largestEntry(input)));
        default -> Optional.of(ofBytes(Files.size(source.file())));
      };
    }
  }

  public static MatrixSize dense(long rows, long columns) {
    return new MatrixSize(rows, columns, rows * columns, false);
  }

  /** Returns one agent's share. */
  public MatrixSize block(boolean byRows, Partition parts, int agent) {
    long size = parts.size(agent);
    long share = (long) ((double) stored * size / Math.max(1, parts.total()));
    return new MatrixSize(byRows ? size : rows, byRows ? columns : size, share, sparse);
  }

  /** Returns a matrix of this size that has no entries, for code that reads only sizes. */
  public DMatrix outline() {
    if (sparse) {
      DMatrixSparseCSC S = new DMatrixSparseCSC(0, 0, 0);
      S.numRows = (int) rows;
      S.numCols = (int) columns;
      S.nz_length = (int) Math.min(stored, Limits.ENTRIES);
      return S;
    }
    DMatrixRMaj M = new DMatrixRMaj(0, 0);
    M.numRows = (int) rows;
    M.numCols = (int) columns;
    return M;
  }

  private static MatrixSize packed(Input input) throws IOException {
    try (InputStream in = input.bytes()) {
      PackedMatrix.Head head = PackedMatrix.Head.read(in);
      return new MatrixSize(head.rows(), head.columns(), head.stored(), head.isSparse());
    }
  }

  private static Optional<MatrixSize> declared(Matcher size, int copies) {
    if (!size.find()) {
      return Optional.empty();
    }
    long rows = Long.parseLong(size.group(1));
    long columns = size.group(2) == null ? 1 : Long.parseLong(size.group(2));
    return Optional.of(
        size.groupCount() < 3 || size.group(3) == null
            ? dense(rows, columns)
            : new MatrixSize(rows, columns, copies * Long.parseLong(size.group(3)), true));
  }

  /** Counts the lines with cells. A header or a column of names is too little to matter. */
  private static MatrixSize counted(Input input, MatrixSource source) throws IOException {
    String head = input.textHead();
    String marks = head.contains(";") ? ";" : head.contains("\t") ? "\t" : ", ";
    long lines = 0;
    long cells = 0;
    boolean inCell = false;
    boolean inLine = false;
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = input.text()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int k = 0; k < count; k++) {
          boolean lineEnd = buffer[k] == '\n' || buffer[k] == '\r';
          boolean filled = !lineEnd && marks.indexOf(buffer[k]) < 0;
          cells += filled && !inCell ? 1 : 0;
          lines += filled && !inLine ? 1 : 0;
          inCell = filled;
          inLine = filled || (inLine && !lineEnd);
        }
      }
    }
    String picked = source.selector();
    long width = Math.round((double) cells / Math.max(1, lines));
    return dense(lines, picked == null ? width : Math.min(width, Columns.count(picked)));
  }

  private static long largestEntry(Input input) throws IOException {
    try (ZipFile zip = new ZipFile(input.location().toFile())) {
      return Collections.list(zip.entries()).stream().mapToLong(ZipEntry::getSize).max().orElse(0);
    }
  }

  private static MatrixSize ofBytes(long bytes) {
    return new MatrixSize(0, 1, bytes / Double.BYTES, false);
  }

  public MatrixSize transposed() {
    return new MatrixSize(columns, rows, stored, sparse);
  }
}
