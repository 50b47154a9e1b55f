package axb.app.internal.trace;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Rows of equally many numbers. The latest are in memory, the rest in a temporary file. */
final class Spool implements Closeable {
  private static final int MEMORY = 1 << 19;

  private final Path folder;
  private final int width;
  private final int rowBytes;
  private final ByteBuffer latest;
  private @Nullable FileChannel file;
  private long inFile;

  Spool(Path folder, int width) {
    this.folder = folder;
    this.width = width;
    this.rowBytes = width * Double.BYTES;
    this.latest = ByteBuffer.allocate(Math.max(1, MEMORY / rowBytes) * rowBytes);
  }

  long size() {
    return inFile + latest.position() / rowBytes;
  }

  void append(double[] row) throws IOException {
    if (!latest.hasRemaining()) {
      spill();
    }
    for (double number : row) {
      latest.putDouble(number);
    }
  }

  private void spill() throws IOException {
    if (file == null) {
      Path path = Files.createTempFile(folder, "axb-trace-", ".tmp");
      file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    }
    ByteBuffer rows = latest.duplicate().flip();
    while (rows.hasRemaining()) {
      file.write(rows, inFile * rowBytes + rows.position());
    }
    inFile = size();
    latest.clear();
  }

  double[] row(long index) throws IOException {
    ByteBuffer bytes;
    if (file == null || index >= inFile) {
      bytes = latest.slice((int) (index - inFile) * rowBytes, rowBytes);
    } else {
      bytes = ByteBuffer.allocate(rowBytes);
      while (bytes.hasRemaining()) {
        if (file.read(bytes, index * rowBytes + bytes.position()) < 0) {
          throw new EOFException("the run's temporary file in " + folder + " has been cut short");
        }
      }
      bytes.flip();
    }
    double[] row = new double[width];
    bytes.asDoubleBuffer().get(row);
    return row;
  }

  /** Keeps the first rows only. */
  void truncate(long rows) {
    inFile = Math.min(inFile, rows);
    latest.position((int) (rows - inFile) * rowBytes);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
