package axb.app.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.algorithms.InputException;
import axb.app.internal.input.Labels;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;

/** Writes matrices. */
public final class MatrixFiles {
  private MatrixFiles() {}

  /** Writes X in the format of the file's extension. */
  public static void write(Path file, DMatrixRMaj X, Labels labels) throws IOException {
    checkWritable(file);
    AtomicFile.write(file, out -> writeCsv(new OutputStreamWriter(out, UTF_8), X, labels));
  }

  /** Refuses a file whose extension names no format. */
  public static void checkWritable(Path file) {
    if (!file.toString().endsWith(".csv")) {
      throw new InputException(file + ": the extension must be .csv");
    }
  }

  /** Writes X as CSV and flushes. */
  public static void writeCsv(Writer out, DMatrixRMaj X, Labels labels) throws IOException {
    for (int i = 0; i < X.numRows; i++) {
      for (int j = 0; j < X.numCols; j++) {
        out.write(X.get(i, j) + (j + 1 < X.numCols ? "," : "\n"));
      }
    }
    out.flush();
  }

  /** Writes an agent's block into the folder and returns the file. */
  public static Path writeBlock(
      Path folder, String name, DMatrix block, List<String> rowNames, List<String> columnNames)
      throws IOException {
    Path file = folder.resolve(name + ".csv");
    write(file, new DMatrixRMaj(block), new Labels(rowNames, columnNames));
    return file;
  }
}
