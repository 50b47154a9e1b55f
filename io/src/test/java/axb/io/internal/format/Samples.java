package axb.io.internal.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import axb.io.internal.format.numpy.PackedMatrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds binary files from their specifications, without the writers under test. */
public final class Samples {
  private Samples() {}

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  public static byte[] ints(ByteOrder order, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  public static byte[] doubles(ByteOrder order, double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(order);
    bytes.asDoubleBuffer().put(values);
    return bytes.array();
  }

  /** Returns a list of texts as the Python package sends it. */
  public static byte[] texts(String... texts) {
    byte[] list = ints(LITTLE_ENDIAN, texts.length);
    for (String text : texts) {
      byte[] bytes = text.getBytes(UTF_8);
      list = join(list, ints(LITTLE_ENDIAN, bytes.length), bytes);
    }
    return list;
  }

  /** Returns a matrix as the Python package sends it. Its names and cells follow the head. */
  public static byte[] packed(int layout, int rows, int columns, int stored, byte[]... rest) {
    byte[] longs = ints(LITTLE_ENDIAN, layout, 0, rows, 0, columns, 0, stored, 0);
    return join(PackedMatrix.MAGIC.getBytes(ISO_8859_1), longs, join(rest));
  }

  /** Returns a typed table with a column of each type, whose second row is missing. */
  public static byte[] typedTable() {
    return join(
        "\223AXBTABLE\0".getBytes(ISO_8859_1),
        ints(LITTLE_ENDIAN, 3, 4),
        texts("x", "REAL"),
        texts("on", "LOGICAL"),
        texts("g", "WORD", "NA", "süd"),
        texts("n", "WHOLE"),
        doubles(LITTLE_ENDIAN, 1.5, Double.NaN, -2),
        new byte[] {1, -1, 0},
        ints(LITTLE_ENDIAN, 1, -1, 0),
        ints(LITTLE_ENDIAN, 7, 0, 0, Integer.MIN_VALUE, -1, -1));
  }

  public static byte[] npy(String descr, boolean fortran, String shape, String hex) {
    String header =
        "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n"
            .formatted(descr, fortran ? "True" : "False", shape);
    return join(
        "\223NUMPY\3\0".getBytes(ISO_8859_1),
        ints(LITTLE_ENDIAN, header.length()),
        header.getBytes(ISO_8859_1),
        HexFormat.of().parseHex(hex));
  }

  public static byte[] vector(int... values) {
    return npy(
        "'<i4'",
        false,
        "(" + values.length + ",)",
        HexFormat.of().formatHex(ints(LITTLE_ENDIAN, values)));
  }

  public static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Returns a SciPy file of a 2×3 matrix whose stored values are 5 and 7. */
  public static byte[] sparseNpz(String format, Map<String, byte[]> index) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    files.put(
        "format.npy",
        npy("'|S3'", false, "()", HexFormat.of().formatHex(format.getBytes(ISO_8859_1))));
    files.put("shape.npy", vector(2, 3));
    files.put("data.npy", vector(5, 7));
    files.putAll(index);
    return zip(files);
  }

  public static byte[] mat4(
      ByteOrder order, String name, int kind, int rows, int columns, double... values) {
    int code = (order == LITTLE_ENDIAN ? 0 : 1000) + kind;
    return join(
        ints(order, code, rows, columns, 0, name.length() + 1),
        (name + "\0").getBytes(ISO_8859_1),
        doubles(order, values));
  }

  public static byte[] mat5(ByteOrder order, byte[]... variables) {
    String header =
        "%-124s".formatted("MATLAB 5.0") + (order == LITTLE_ENDIAN ? "\0\1IM" : "\1\0MI");
    return join(header.getBytes(ISO_8859_1), join(variables));
  }

  public static byte[] element(ByteOrder order, int type, byte[] content) {
    return join(ints(order, type, content.length), content, new byte[-content.length & 7]);
  }

  public static byte[] variable(
      ByteOrder order, String name, int flags, int[] shape, byte[]... content) {
    return element(
        order,
        14,
        join(
            element(order, 6, ints(order, flags, 0)),
            element(order, 5, ints(order, shape)),
            element(order, 1, name.getBytes(ISO_8859_1)),
            join(content)));
  }

  /** Returns the variable [1 3; 2 4]. */
  public static byte[] dense(ByteOrder order, String name) {
    return variable(
        order, name, 6, new int[] {2, 2}, element(order, 9, doubles(order, 1, 2, 3, 4)));
  }

  /** Returns the variable sparse([0 0 5; 7 0 0]). */
  public static byte[] sparse(ByteOrder order, String name) {
    return variable(
        order,
        name,
        5,
        new int[] {2, 3},
        element(order, 5, ints(order, 1, 0)),
        element(order, 5, ints(order, 0, 1, 1, 2)),
        element(order, 9, doubles(order, 7, 5)));
  }

  public static byte[] compressed(ByteOrder order, byte[] variable) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(variable);
    }
    return join(ints(order, 15, packed.size()), packed.toByteArray());
  }
}
