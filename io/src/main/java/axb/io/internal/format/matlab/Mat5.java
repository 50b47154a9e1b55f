package axb.io.internal.format.matlab;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Binary;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Limits;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Slice;
import axb.io.internal.format.common.Triplets;
import axb.io.internal.format.common.Variables;
import axb.io.internal.format.common.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * MAT-files of level 5, which MATLAB writes for -v6 and -v7: tagged elements, each perhaps
 * deflated. Only the chosen variable is loaded, and each size is checked before it is believed.
 */
public final class Mat5 {
  private static final int HEADER = 128;
  private static final int TAG = 8;
  private static final int LONGEST_NAME = 4096;

  private static final int TYPE_INT8 = 1;
  private static final int TYPE_INT32 = 5;
  private static final int TYPE_UINT32 = 6;
  private static final int TYPE_DOUBLE = 9;
  private static final int TYPE_MATRIX = 14;
  private static final int TYPE_COMPRESSED = 15;

  private static final int CLASS_SPARSE = 5;
  private static final int CLASS_DOUBLE = 6;
  private static final int CLASS_UINT64 = 15;
  private static final int CLASS_OPAQUE = 17;
  private static final int FLAG_LOGICAL = 0x200;
  private static final int FLAG_COMPLEX = 0x800;

  private record Element(int type, Slice content, int padding) {}

  private record Variable(String name, int flags, double[] shape) {
    int kind() {
      return flags & 0xff;
    }
  }

  private final InputStream file;
  private final ByteOrder order;
  private final long mostBytes;

  /** The top-level element in hand, as stored and as unpacked. */
  private Slice stored;

  private InputStream content;

  private Mat5(InputStream file, long mostBytes) throws IOException {
    this.file = file;
    this.order =
        Binary.take(file, HEADER, BIG_ENDIAN).get(HEADER - 1) == 'M' ? LITTLE_ENDIAN : BIG_ENDIAN;
    this.mostBytes = mostBytes;
    this.stored = new Slice(file, 0);
    this.content = stored;
  }

  /** Returns whether a file that starts so is of level 5. */
  public static boolean recognises(String head) {
    return head.startsWith("\0\1IM", HEADER - 4) || head.startsWith("\1\0MI", HEADER - 4);
  }

  /**
   * Returns whether a file that starts so is of version 7.3, which is HDF5 behind such a header.
   */
  public static boolean isHdf5(String head) {
    return head.startsWith("\0\2IM", HEADER - 4) || head.startsWith("\2\0MI", HEADER - 4);
  }

  /** Reads the variable that the request picks. */
  public static DMatrix read(Request request) throws IOException {
    Input input = request.input();
    List<String> names = new ArrayList<>();
    try (InputStream in = input.bytes()) {
      Mat5 file = new Mat5(in, input.mostBytes());
      while (file.next()) {
        names.add(file.variable().name());
      }
    }
    // MATLAB keeps the insides of objects in a last variable that has no name.
    String name = Variables.choose(names.stream().filter(n -> !n.isEmpty()).toList(), request);
    try (InputStream in = input.bytes()) {
      Mat5 file = new Mat5(in, input.mostBytes());
      for (int i = 0; i <= names.lastIndexOf(name); i++) {
        file.next();
      }
      DMatrix matrix = file.matrix(file.variable());
      file.verify();
      return matrix;
    }
  }

  /** Moves to the next variable, if there is one. */
  private boolean next() throws IOException {
    content.close();
    stored.finish();
    file.mark(1);
    if (file.read() < 0) {
      return false;
    }
    file.reset();
    Element top = element(file);
    stored = top.content();
    content = stored;
    int type = top.type();
    if (type == TYPE_COMPRESSED) {
      content = new InflaterInputStream(stored);
      type = Binary.take(content, TAG, order).getInt();
    }
    if (type != TYPE_MATRIX) {
      throw damaged("an element of type " + type + " stands where a variable belongs");
    }
    return true;
  }

  /** Reads on to the end of a deflated variable, which is where its checksum is compared. */
  private void verify() throws IOException {
    try (InputStream rest = content) {
      if (rest.readNBytes(LONGEST_NAME).length == LONGEST_NAME) {
        throw damaged("the variable is longer than its contents");
      }
    }
  }

  private Element element(InputStream in) throws IOException {
    return element(Binary.take(in, TAG, order), in);
  }

  /** Up to four bytes of data are packed into the tag, with their count in its upper half. */
  private static Element element(ByteBuffer tag, InputStream in) {
    int first = tag.getInt();
    if (first >>> 16 != 0) {
      byte[] data = new byte[4];
      tag.get(data);
      InputStream packed = new ByteArrayInputStream(data);
      return new Element(first & 0xffff, new Slice(packed, first >>> 16), 0);
    }
    long length = Integer.toUnsignedLong(tag.getInt());
    return new Element(first, new Slice(in, length), (int) (-length & 7));
  }

  private Variable variable() throws IOException {
    double[] flags = numbers(element(content));
    if (flags.length == 0) {
      throw damaged("a variable has no flags");
    }
    int bits = (int) (long) flags[0];
    double[] shape = (bits & 0xff) == CLASS_OPAQUE ? new double[0] : numbers(element(content));
    Element name = element(content);
    if (name.content().left() > LONGEST_NAME) {
      throw damaged("a variable's name has " + name.content().left() + " bytes");
    }
    String text = new String(name.content().readAllBytes(), ISO_8859_1);
    finish(name);
    return new Variable(text, bits, shape);
  }

  private DMatrix matrix(Variable variable) throws IOException {
    String what = "the variable " + Words.quote(variable.name());
    if (variable.kind() < CLASS_SPARSE || variable.kind() > CLASS_UINT64) {
      throw new InputException(
          what + " is text, a cell array, a struct or an object such as a table, not a matrix");
    }
    if ((variable.flags() & FLAG_COMPLEX) != 0) {
      throw Binary.complex(what);
    }
    if (variable.shape().length != 2) {
      throw Binary.dimensions(what, variable.shape().length);
    }
    long rows = (long) variable.shape()[0];
    long columns = (long) variable.shape()[1];
    Limits.checkShape(rows, columns);
    boolean logical = (variable.flags() & FLAG_LOGICAL) != 0;
    Element values = element(content);
    if (variable.kind() == CLASS_SPARSE) {
      return entries(rows, columns, logical, numbers(values), element(content)).toMatrix();
    }
    if (logical && values.type() == TYPE_INT32) {
      // Octave gives a sparse logical matrix the class uint8. Only its further elements show it.
      double[] first = numbers(values);
      byte[] tag = content.readNBytes(TAG);
      if (tag.length == TAG) {
        Element starts = element(ByteBuffer.wrap(tag).order(order), content);
        return entries(rows, columns, true, first, starts).toMatrix();
      }
      checkCount(first.length, rows, columns, 1, what);
      return CommonOps_DDRM.transpose(DMatrixRMaj.wrap((int) columns, (int) rows, first), null);
    }
    Binary type = type(values);
    checkCount(values.content().left(), rows, columns, type.bytes(), what);
    return type.read(values.content(), order, rows, columns, true, available());
  }

  private static void checkCount(long found, long rows, long columns, int each, String what) {
    Limits.checkDense(rows, columns);
    if (found != rows * columns * each) {
      throw damaged(what + " does not have the " + rows + " x " + columns + " numbers it declares");
    }
  }

  private Triplets entries(long rows, long columns, boolean logical, double[] indices, Element next)
      throws IOException {
    Triplets entries = Triplets.withRoomFor(rows, columns, indices.length);
    double[] starts = numbers(next);
    Element values = element(content);
    // MATLAB tags the values of a logical matrix as doubles, yet stores a byte for each.
    boolean bytes = logical && values.content().left() <= indices.length;
    entries.addCompressed(
        starts, indices, numbers(values, bytes ? Binary.UINT8 : type(values)), false);
    return entries;
  }

  private double[] numbers(Element element) throws IOException {
    return numbers(element, type(element));
  }

  private double[] numbers(Element element, Binary type) throws IOException {
    long count = element.content().left() / type.bytes();
    double[] numbers = type.read(element.content(), order, count, 1, false, available()).data;
    finish(element);
    return numbers;
  }

  private void finish(Element element) throws IOException {
    element.content().finish();
    content.readNBytes(element.padding());
  }

  private long available() {
    return content instanceof Slice ? mostBytes : mostBytes * Limits.DEFLATE_RATIO;
  }

  /** The type of storage, which for whole numbers is often narrower than the variable's class. */
  private static Binary type(Element element) {
    return switch (element.type()) {
      case TYPE_INT8 -> Binary.INT8;
      case 2 -> Binary.UINT8;
      case 3 -> Binary.INT16;
      case 4 -> Binary.UINT16;
      case TYPE_INT32 -> Binary.INT32;
      case TYPE_UINT32 -> Binary.UINT32;
      case 7 -> Binary.FLOAT32;
      case TYPE_DOUBLE -> Binary.FLOAT64;
      case 12 -> Binary.INT64;
      case 13 -> Binary.UINT64;
      default ->
          throw damaged("an element of type " + element.type() + " stands where numbers belong");
    };
  }

  private static InputException damaged(String cause) {
    return new InputException("the MAT-file is damaged: " + cause);
  }

  /** Writes a file with one uncompressed variable, named X. */
  public static void write(OutputStream out, DMatrixRMaj X) throws IOException {
    int description = 48;
    long bytes = (long) X.getNumElements() * Double.BYTES;
    if (description + bytes > Integer.MAX_VALUE) {
      throw new IOException("a variable in a MAT-file holds at most 2 GiB; write .npy instead");
    }
    ByteBuffer head = ByteBuffer.allocate(HEADER + 8 + description).order(LITTLE_ENDIAN);
    head.put("%-116s".formatted("MATLAB 5.0 MAT-file, written by axb").getBytes(ISO_8859_1));
    head.putLong(0).put("\0\1IM".getBytes(ISO_8859_1));
    head.putInt(TYPE_MATRIX).putInt(description + (int) bytes);
    head.putInt(TYPE_UINT32).putInt(8).putInt(CLASS_DOUBLE).putInt(0);
    head.putInt(TYPE_INT32).putInt(8).putInt(X.numRows).putInt(X.numCols);
    head.putInt((1 << 16) | TYPE_INT8).putInt('X');
    head.putInt(TYPE_DOUBLE).putInt((int) bytes);
    out.write(head.array());
    Binary.write(out, X, true);
  }
}
