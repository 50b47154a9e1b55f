package axb.io.internal.format.common;

import axb.algorithms.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ejml.data.DMatrixRMaj;

/** The ways in which binary files store a real number. */
public enum Binary {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private static final int BATCH = 8192;

  private final int bytes;

  Binary(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the size of one number. */
  public int bytes() {
    return bytes;
  }

  /** Reads exactly so many bytes. */
  public static ByteBuffer take(InputStream in, int count, ByteOrder order) throws IOException {
    byte[] taken = in.readNBytes(count);
    if (taken.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(taken).order(order);
  }

  /** Returns the refusal of complex numbers. */
  public static InputException complex(String what) {
    return new InputException(what + " holds complex numbers, and axb solves real problems only");
  }

  /** Returns the refusal of an array that is not a matrix. */
  public static InputException dimensions(String what, int count) {
    return new InputException(
        what + " has " + Words.count(count, "dimension") + ", but a matrix has two");
  }

  /** Reads a matrix that is stored by rows or by columns in at most {@code available} bytes. */
  public DMatrixRMaj read(
      InputStream in, ByteOrder order, long rows, long columns, boolean byColumns, long available)
      throws IOException {
    Limits.checkDense(rows, columns);
    if (rows * columns * bytes > available) {
      throw new InputException(
          "it declares " + rows + " x " + columns + " numbers, but is too short to hold them");
    }
    DMatrixRMaj matrix = new DMatrixRMaj((int) rows, (int) columns);
    int count = matrix.getNumElements();
    byte[] batch = new byte[Math.min(BATCH, count) * bytes];
    double[] numbers = new double[Math.min(BATCH, count)];
    int place = 0;
    for (int done = 0; done < count; ) {
      int size = Math.min(BATCH, count - done);
      if (in.readNBytes(batch, 0, size * bytes) < size * bytes) {
        throw new EOFException();
      }
      decode(ByteBuffer.wrap(batch).order(order), numbers, size);
      if (byColumns) {
        place = putDownColumns(numbers, size, matrix, place);
      } else {
        System.arraycopy(numbers, 0, matrix.data, done, size);
      }
      done += size;
    }
    return matrix;
  }

  private void decode(ByteBuffer from, double[] numbers, int size) {
    if (this == FLOAT64) {
      from.asDoubleBuffer().get(numbers, 0, size);
      return;
    }
    for (int k = 0; k < size; k++) {
      numbers[k] = next(from);
    }
  }

  /** Fills the columns from a place in the matrix's array, and returns the next place. */
  private static int putDownColumns(double[] numbers, int size, DMatrixRMaj matrix, int first) {
    int lastRow = matrix.getNumElements() - matrix.numCols;
    int place = first;
    for (int k = 0; k < size; k++) {
      matrix.data[place] = numbers[k];
      place += place < lastRow ? matrix.numCols : 1 - lastRow;
    }
    return place;
  }

  /** Writes the entries as little-endian doubles, by rows or by columns. */
  public static void write(OutputStream out, DMatrixRMaj matrix, boolean byColumns)
      throws IOException {
    ByteBuffer batch = ByteBuffer.allocate(BATCH * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < matrix.getNumElements(); k++) {
      batch.putDouble(
          byColumns ? matrix.get(k % matrix.numRows, k / matrix.numRows) : matrix.data[k]);
      if (!batch.hasRemaining() || k == matrix.getNumElements() - 1) {
        out.write(batch.array(), 0, batch.position());
        batch.clear();
      }
    }
  }

  private double next(ByteBuffer from) {
    return switch (this) {
      case INT8 -> from.get();
      case UINT8 -> Byte.toUnsignedInt(from.get());
      case INT16 -> from.getShort();
      case UINT16 -> Short.toUnsignedInt(from.getShort());
      case INT32 -> from.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt());
      case INT64 -> (double) from.getLong();
      case UINT64 -> unsigned(from.getLong());
      case FLOAT16 -> half(from.getShort());
      case FLOAT32 -> from.getFloat();
      case FLOAT64 -> from.getDouble();
    };
  }

  /** Keeps the lowest bit when halving, so that the result is rounded once and correctly. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent with bias 15, and 10 bits of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    double fraction = bits & 1023;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb(fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
