package axb.io.internal.format.numpy;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Binary;
import axb.io.internal.format.common.Columns;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Limits;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Triplets;
import axb.io.internal.format.common.Variables;
import axb.io.internal.format.common.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;

/** NumPy's .npz, a zip archive of .npy files, in which SciPy also stores a sparse matrix. */
public final class Npz {
  public static final String MAGIC = "PK\3\4";

  private final ZipFile zip;
  private final long mostBytes;
  private final Map<String, ZipEntry> arrays = new LinkedHashMap<>();

  private Npz(ZipFile zip, long mostBytes) throws ZipException {
    this.zip = zip;
    this.mostBytes = mostBytes;
    try {
      zip.stream()
          .filter(entry -> entry.getName().endsWith(".npy"))
          .forEach(entry -> arrays.put(entry.getName().replaceFirst("\\.npy$", ""), entry));
    } catch (IllegalArgumentException e) {
      throw new ZipException("the name of an entry is not text");
    }
  }

  /** Reads the sparse matrix, or the array that the request picks. */
  public static DMatrix read(Request request) throws IOException {
    Input input = request.input();
    try (ZipFile zip = new ZipFile(input.location().toFile())) {
      Npz file = new Npz(zip, input.mostBytes() * Limits.DEFLATE_RATIO);
      if (file.arrays.isEmpty()) {
        boolean workbook =
            zip.getEntry("[Content_Types].xml") != null || zip.getEntry("content.xml") != null;
        throw new InputException(
            workbook
                ? "this is a workbook; save the sheet as CSV"
                : "this is a zip archive without NumPy arrays; unpack it first");
      }
      String selector = request.selector();
      if (file.arrays.keySet().containsAll(List.of("format", "shape", "data"))
          && (selector == null || Columns.isNumbered(selector))) {
        return file.entries().toMatrix();
      }
      return file.array(Variables.choose(List.copyOf(file.arrays.keySet()), request));
    }
  }

  private ZipEntry entry(String name) {
    ZipEntry entry = arrays.get(name);
    if (entry == null) {
      throw new InputException("the sparse matrix lacks its array " + Words.quote(name));
    }
    return entry;
  }

  private DMatrixRMaj array(String name) throws IOException {
    ZipEntry entry = entry(name);
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      DMatrixRMaj array = Npy.read(in, Math.min(entry.getSize(), mostBytes));
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("the checksum of " + Words.quote(name) + " is wrong");
      }
      return array;
    } catch (InputException e) {
      throw new InputException("variable " + Words.quote(name) + ": " + e.getMessage(), e);
    }
  }

  /** The file's own arrays can be collected once this returns, before the entries are sorted. */
  private Triplets entries() throws IOException {
    String format;
    try (InputStream in = zip.getInputStream(entry("format"))) {
      format = Npy.readWord(in);
    }
    if (!List.of("csr", "csc", "coo", "dia").contains(format)) {
      throw new InputException(
          "the sparse format " + Words.quote(format) + " is not read; save it with tocsr()");
    }
    double[] shape = array("shape").data;
    if (shape.length != 2) {
      throw Binary.dimensions("the sparse array", shape.length);
    }
    DMatrixRMaj data = array("data");
    // Diagonals are padded with zeros, which are not kept and so need no room.
    Triplets entries =
        format.equals("dia")
            ? new Triplets((long) shape[0], (long) shape[1], data.getNumElements())
            : Triplets.withRoomFor((long) shape[0], (long) shape[1], data.getNumElements());
    switch (format) {
      case "coo" -> addCoordinates(entries, data.data);
      case "dia" -> addDiagonals(entries, data, shape);
      default ->
          entries.addCompressed(
              array("indptr").data, array("indices").data, data.data, format.equals("csr"));
    }
    return entries;
  }

  private void addCoordinates(Triplets entries, double[] values) throws IOException {
    double[] rows = array("row").data;
    double[] columns = array("col").data;
    if (rows.length != values.length || columns.length != values.length) {
      throw new InputException("the arrays row, col and data differ in length");
    }
    for (int k = 0; k < values.length; k++) {
      entries.add(rows[k], columns[k], values[k]);
    }
  }

  /** Entry (d, j) of the data is entry (j − offsets[d], j) of the matrix, if that is inside it. */
  private void addDiagonals(Triplets entries, DMatrixRMaj data, double[] shape) throws IOException {
    double[] offsets = array("offsets").data;
    if (offsets.length != data.numRows) {
      throw new InputException("the arrays offsets and data differ in length");
    }
    for (int d = 0; d < offsets.length; d++) {
      for (int j = 0; j < Math.min(data.numCols, shape[1]); j++) {
        double i = j - offsets[d];
        if (i >= 0 && i < shape[0] && data.get(d, j) != 0) {
          entries.add(i, j, data.get(d, j));
        }
      }
    }
  }
}
