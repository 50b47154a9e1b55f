package axb.io.internal.format.numpy;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Binary;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Table;
import axb.io.internal.format.common.Triplets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix;

/**
 * A matrix as the Python package sends it, since NumPy's own formats have no room for names.
 *
 * <p>The magic is followed by four longs: the layout, the rows, the columns and the stored entries.
 * Then come the names of the rows and those of the columns, each as a count and, for each name, its
 * length and its UTF-8. Last are the doubles, which in a sparse matrix follow their rows and their
 * columns. Counts, lengths and indices are ints, and all is little-endian.
 */
public final class PackedMatrix {
  public static final String MAGIC = "\223AXBMAT1";

  private static final int BY_COLUMNS = 1;
  private static final int SPARSE = 2;

  /** The start of such a file. */
  public record Head(long layout, long rows, long columns, long stored) {
    public static Head read(InputStream in) throws IOException {
      in.skipNBytes(MAGIC.length());
      ByteBuffer longs = Binary.take(in, 4 * Long.BYTES, LITTLE_ENDIAN);
      Head head = new Head(longs.getLong(), longs.getLong(), longs.getLong(), longs.getLong());
      if (head.layout > SPARSE || (head.layout | head.rows | head.columns | head.stored) < 0) {
        throw new InputException("the matrix's header is damaged");
      }
      return head;
    }

    public boolean isSparse() {
      return layout == SPARSE;
    }
  }

  private PackedMatrix() {}

  public static Table read(Input input) throws IOException {
    try (InputStream in = input.bytes()) {
      long available = input.mostBytes();
      Head head = Head.read(in);
      List<String> rows = names(in, head.rows(), available);
      List<String> columns = names(in, head.columns(), available);
      boolean byColumns = head.layout() == BY_COLUMNS;
      DMatrix values =
          head.isSparse()
              ? entries(in, head, available).toMatrix()
              : Binary.FLOAT64.read(
                  in, LITTLE_ENDIAN, head.rows(), head.columns(), byColumns, available);
      if (in.read() >= 0) {
        throw new InputException("more bytes follow the matrix's last entry");
      }
      return new Table(values, rows, columns, List.of());
    }
  }

  private static List<String> names(InputStream in, long size, long available) throws IOException {
    int count = Binary.take(in, Integer.BYTES, LITTLE_ENDIAN).getInt();
    if (count != 0 && count != size) {
      throw new InputException("the matrix has " + count + " names where it needs " + size);
    }
    List<String> names = new ArrayList<>();
    while (names.size() < count) {
      int length = Binary.take(in, Integer.BYTES, LITTLE_ENDIAN).getInt();
      if (length < 0 || length > available) {
        throw new InputException("a name is damaged: it claims " + length + " bytes");
      }
      names.add(new String(Binary.take(in, length, LITTLE_ENDIAN).array(), UTF_8));
    }
    return List.copyOf(names);
  }

  private static Triplets entries(InputStream in, Head head, long available) throws IOException {
    long stored = head.stored();
    double[] i = Binary.INT32.read(in, LITTLE_ENDIAN, stored, 1, false, available).data;
    double[] j = Binary.INT32.read(in, LITTLE_ENDIAN, stored, 1, false, available).data;
    double[] values = Binary.FLOAT64.read(in, LITTLE_ENDIAN, stored, 1, false, available).data;
    Triplets entries = Triplets.withRoomFor(head.rows(), head.columns(), stored);
    for (int k = 0; k < stored; k++) {
      entries.add(i[k], j[k], values[k]);
    }
    return entries;
  }
}
