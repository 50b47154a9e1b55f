package axb.io.internal.fuzz;

import static axb.io.internal.format.Samples.vector;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import axb.io.internal.format.Samples;
import axb.io.internal.input.Workspace;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** The readers of matrices. What they return must have entries, all finite. */
final class MatrixTargets {
  private static final List<String> TABLES =
      List.of(
          "Title\n\n\"\",\"a\",\"b\"\r\n\"1\",1.5,2\r\n\"2\",3,4e2\r\n",
          "sep=;\nx;y\n1,5;1.234,5\n3;-4\n",
          "# a b\n1 2\n3\t4\n",
          "id|y|on\n1|1D3|TRUE\n2|1'234|FALSE\n",
          "name,a,b\nOslo,1,2\n,,\n\"New\nYork\",3,4\n",
          ",0,1\n0,1,2\n1,3,4\n",
          "# axb: header=yes row-names=yes\n,a\nb,1.0\n");
  private static final List<String> BRACKETS =
      List.of("A = [1 2; 3 4];", "[[1, 2],\n [3, 4]]", "[1, -2.5e3\n 3, 4]", "[[1. 2.]\n [3. 4.]]");
  private static final List<String> MARKET =
      Stream.of(
              "coordinate real symmetric\n% a comment\n3 3 2\n2 1 5\n3 2 1\n",
              "coordinate pattern general\n2 3 2\n1 1\n2 3\n",
              "coordinate integer skew-symmetric\n2 2 1\n2 1 -4\n",
              "array real general\n2 2\n1\n2\n3\n4.5\n",
              "array real skew-symmetric\n3 3\n1\n2\n3\n")
          .map(rest -> "%%MatrixMarket matrix " + rest)
          .toList();
  private static final List<String> SETTINGS =
      List.of(
          "A:header=yes",
          "A:header=no",
          "A:row-names=yes",
          "A:decimal=,",
          "A:delimiter=space",
          "--intercept");

  private MatrixTargets() {}

  static List<Target> all() {
    List<Specimen> tables = new ArrayList<>(Specimen.ofTexts(TABLES));
    List<byte[]> table = tables.get(0).parts();
    tables.add(new Specimen(table, parts -> Workspace.gzip(parts.get(0))));
    tables.add(new Specimen(table, parts -> new String(parts.get(0), UTF_8).getBytes(UTF_16)));
    return List.of(
        new Target("csv", tables, MatrixTargets::read),
        new Target("brackets", Specimen.ofTexts(BRACKETS), MatrixTargets::read),
        new Target("mtx", Specimen.ofTexts(MARKET), MatrixTargets::read),
        new Target("npy", arrays(), MatrixTargets::read),
        new Target("npz", archives(), MatrixTargets::read),
        new Target("packed", packed(), MatrixTargets::read),
        new Target("mat4", level4(), MatrixTargets::read),
        new Target("mat5", level5(), MatrixTargets::read));
  }

  private static List<String> read(Path file, int variant) {
    Workspace workspace = new Workspace(file.getParent());
    String name = file.getFileName().toString();
    DMatrix matrix =
        switch (variant % 5) {
          case 1 -> workspace.site(name + ":2", null, name, "--drop-missing").blocks().F();
          case 2 -> workspace.read(name, SETTINGS.get(variant / 5 % SETTINGS.size()));
          default -> workspace.read(name);
        };
    double[] values =
        matrix instanceof DMatrixSparseCSC sparse ? sparse.nz_values : ((DMatrixRMaj) matrix).data;
    if (Math.min(matrix.getNumRows(), matrix.getNumCols()) == 0
        || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new AssertionError("the matrix is empty or not finite");
    }
    return Stream.concat(workspace.notes.stream(), workspace.warnings.stream()).toList();
  }

  private static List<Specimen> arrays() {
    return List.of(
        array("'<i2', 'fortran_order': True, 'shape': (2, 2)", Samples.ints(BIG_ENDIAN, 1, 2)),
        array("'>f8', 'fortran_order': False, 'shape': (2,)", Samples.doubles(BIG_ENDIAN, 1, 2)),
        array("'|b1', 'fortran_order': False, 'shape': (1, 2)", new byte[] {0, 1}));
  }

  /** The header's length is written anew, so that its text can grow and shrink. */
  private static Specimen array(String description, byte[] numbers) {
    byte[] magic = Arrays.copyOf(vector(), 8);
    return new Specimen(
        List.of(("{'descr': " + description + ", }\n").getBytes(UTF_8), numbers),
        parts ->
            Samples.join(
                magic,
                Samples.ints(LITTLE_ENDIAN, parts.get(0).length),
                parts.get(0),
                parts.get(1)));
  }

  private static List<Specimen> archives() {
    return List.of(
        archive(Map.of("A", Samples.npy("'<u1'", false, "(2, 2)", "01020304"), "b", vector(1))),
        sparse("637372", Map.of("indptr", vector(0, 1, 2), "indices", vector(2, 0))),
        sparse("637363", Map.of("indptr", vector(0, 1, 1, 2), "indices", vector(1, 0))),
        sparse("636f6f", Map.of("row", vector(0, 1), "col", vector(2, 0))),
        sparse(
            "646961",
            Map.of("offsets", vector(1), "data", Samples.npy("'<u1'", false, "(1, 3)", "010203"))));
  }

  private static Specimen sparse(String formatInHex, Map<String, byte[]> index) {
    Map<String, byte[]> arrays = new TreeMap<>(Map.of("shape", vector(2, 3), "data", vector(5, 7)));
    arrays.put("format", Samples.npy("'|S3'", false, "()", formatInHex));
    arrays.putAll(index);
    return archive(arrays);
  }

  private static Specimen archive(Map<String, byte[]> arrays) {
    List<String> names = arrays.keySet().stream().sorted().toList();
    return new Specimen(
        names.stream().map(arrays::get).toList(),
        parts -> {
          Map<String, byte[]> files = new TreeMap<>();
          names.forEach(name -> files.put(name + ".npy", parts.get(files.size())));
          return Samples.zip(files);
        });
  }

  private static List<Specimen> packed() {
    byte[] names = Samples.join(Samples.texts(), Samples.texts("a", "b"));
    byte[] cells = Samples.doubles(LITTLE_ENDIAN, 1, 2);
    byte[] places = Samples.ints(LITTLE_ENDIAN, 0, 2, 1, 0);
    return List.of(
        Specimen.of(Samples.packed(1, 1, 2, 2, names, cells)),
        Specimen.of(Samples.packed(2, 3, 2, 2, names, places, cells)));
  }

  private static List<Specimen> level4() {
    byte[] dense = Samples.mat4(BIG_ENDIAN, "A", 0, 2, 2, 1, 2, 3, 4);
    byte[] sparse = Samples.mat4(LITTLE_ENDIAN, "s", 2, 2, 3, 1, 2, 1, 2, 7, 0);
    return List.of(Specimen.of(sparse), Specimen.of(Samples.join(dense, sparse)));
  }

  private static List<Specimen> level5() {
    List<Specimen> seeds = new ArrayList<>();
    for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
      for (byte[] variable : List.of(Samples.dense(order, "A"), Samples.sparse(order, "A"))) {
        List<byte[]> variables = List.of(Samples.dense(order, "other"), variable);
        seeds.add(
            new Specimen(variables, parts -> Samples.mat5(order, parts.get(0), parts.get(1))));
        seeds.add(
            new Specimen(
                List.of(variable),
                parts -> Samples.mat5(order, Samples.compressed(order, parts.get(0)))));
      }
    }
    return seeds;
  }
}
