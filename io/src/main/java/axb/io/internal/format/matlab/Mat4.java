package axb.io.internal.format.matlab;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Binary;
import axb.io.internal.format.common.Limits;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Slice;
import axb.io.internal.format.common.Triplets;
import axb.io.internal.format.common.Variables;
import axb.io.internal.format.common.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** MAT-files of level 4: for each variable, five integers, a name, and numbers by columns. */
public final class Mat4 {
  private static final int HEADER = 20;
  private static final int LONGEST_NAME = 256;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;
  private static final List<Binary> TYPES =
      List.of(
          Binary.FLOAT64, Binary.FLOAT32, Binary.INT32, Binary.INT16, Binary.UINT16, Binary.UINT8);

  private record Header(
      ByteOrder order, Binary type, int kind, int rows, int columns, int parts, int nameLength) {
    /** The first integer's decimal digits are the byte order, a zero, the type and the kind. */
    static @Nullable Header of(byte[] bytes) {
      boolean little = bytes[2] == 0 && bytes[3] == 0;
      ByteBuffer words = ByteBuffer.wrap(bytes).order(little ? LITTLE_ENDIAN : BIG_ENDIAN);
      int code = words.getInt() - (little ? 0 : 1000);
      int imaginary = words.getInt(12);
      int nameLength = words.getInt(16);
      if (code < 0
          || code / 10 >= TYPES.size()
          || code % 10 > SPARSE
          || imaginary >>> 1 != 0
          || nameLength < 1
          || nameLength > LONGEST_NAME) {
        return null;
      }
      return new Header(
          words.order(),
          TYPES.get(code / 10),
          code % 10,
          words.getInt(),
          words.getInt(),
          1 + imaginary,
          nameLength);
    }
  }

  private record Variable(String name, Header header, long offset) {}

  private Mat4() {}

  /** Returns whether a file that starts so is of level 4, which has no signature. */
  public static boolean recognises(String head) {
    return head.length() > HEADER && Header.of(head.getBytes(ISO_8859_1)) != null;
  }

  /** Reads the variable that the request picks. */
  public static DMatrix read(Request request) throws IOException {
    List<Variable> variables = list(request);
    List<String> names = variables.stream().map(Variable::name).toList();
    Variable variable = variables.get(names.lastIndexOf(Variables.choose(names, request)));
    Header header = variable.header();
    String what = "the variable " + Words.quote(variable.name());
    if (header.kind() == TEXT) {
      throw new InputException(what + " is text, not a matrix");
    }
    if (header.parts() == 2 || (header.kind() == SPARSE && header.columns() == 4)) {
      throw Binary.complex(what);
    }
    return header.kind() == SPARSE
        ? entries(stored(variable, request)).toMatrix()
        : stored(variable, request);
  }

  private static DMatrixRMaj stored(Variable variable, Request request) throws IOException {
    Header header = variable.header();
    try (InputStream in = request.input().bytes()) {
      in.skipNBytes(variable.offset());
      return header
          .type()
          .read(
              in,
              header.order(),
              header.rows(),
              header.columns(),
              true,
              request.input().mostBytes());
    }
  }

  private static List<Variable> list(Request request) throws IOException {
    List<Variable> variables = new ArrayList<>();
    try (InputStream in = request.input().bytes()) {
      long offset = 0;
      for (byte[] bytes = in.readNBytes(HEADER); bytes.length > 0; bytes = in.readNBytes(HEADER)) {
        Header header = bytes.length < HEADER ? null : Header.of(bytes);
        if (header == null) {
          throw new InputException("the MAT-file is damaged at byte " + offset);
        }
        Limits.checkShape(header.rows(), header.columns());
        byte[] name = Binary.take(in, header.nameLength(), header.order()).array();
        offset += HEADER + name.length;
        variables.add(
            new Variable(new String(name, 0, name.length - 1, ISO_8859_1), header, offset));
        long length =
            (long) header.rows() * header.columns() * header.parts() * header.type().bytes();
        new Slice(in, length).finish();
        offset += length;
      }
    }
    return variables;
  }

  /** Each stored row is a row, a column and a value, except the last, which is the shape. */
  private static Triplets entries(DMatrixRMaj stored) {
    int last = stored.numRows - 1;
    if (last < 0 || stored.numCols != 3) {
      throw new InputException("the MAT-file is damaged: its sparse matrix is not three columns");
    }
    Triplets entries =
        Triplets.withRoomFor((long) stored.get(last, 0), (long) stored.get(last, 1), last);
    for (int k = 0; k < last; k++) {
      entries.add(stored.get(k, 0) - 1, stored.get(k, 1) - 1, stored.get(k, 2));
    }
    return entries;
  }
}
