package axb.app.internal.format;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.InputException;
import axb.app.internal.graph.GraphRequest;
import axb.app.internal.graph.Graphs;
import axb.app.internal.input.Desk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damages good files at random. Each must then give a finite matrix, a graph or a refusal. */
class FuzzTest {
  private static final String[] TEXTS = {
    "Title\n\n\"\",\"a\",\"b\"\r\n\"1\",1.5,2\r\n\"2\",NA,4e2\r\n",
    "x;y\n1,5;1.234,5\n3;-4\n",
    "# a b\n1 2\n3\t4\n",
    "y\n1,5\n2,5\n",
    ",0,1\n0,1,2\n1,3,4\n",
    "# axb: header=yes row-names=yes\n,a\nb,1.0\n",
    "A = [1 2; 3 4];",
    "[[1, 2],\n [3, 4]]",
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 1\n",
    "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
    "source,target,weight\na,b,2\nb,c,0.5\n",
    "1 2 {'weight': 2}\n2 3 # last\n",
    "0 1 1\n1 0 1\n1 1 0\n",
    "<graphml><key id='w' attr.name='weight'><default>2</default></key><graph><node id='a'/>"
        + "<node id='b'/><edge source='a' target='b'><data key='w'>3</data></edge></graph></graphml>"
  };
  private static final String[] PIECES = {
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\r",
    "\"",
    "#",
    "%",
    ".",
    "-",
    "e",
    "0",
    "1",
    "NA",
    "x",
    "[",
    "]",
    "99999",
    "400000000",
    "2000000000",
    "\0",
    "é"
  };
  private static final String[] SETTINGS = {
    "A:header=yes",
    "A:header=no",
    "A:row-names=yes",
    "A:decimal=,",
    "A:delimiter=space",
    "--intercept"
  };

  @Test
  void damagedFilesGiveAMatrixOrARefusalInASmallHeap(@TempDir Path folder) throws Exception {
    Process fuzz =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                FuzzTest.class.getName(),
                folder.toString(),
                "6",
                "4000")
            .redirectErrorStream(true)
            .start();
    String output = new String(fuzz.getInputStream().readAllBytes(), UTF_8);
    assertThat(fuzz.waitFor()).as(output).isZero();
    assertThat(output).containsPattern("read \\d{3,} and refused \\d{3,}");
  }

  /** Takes a folder, a seed and a number of trials. */
  public static void main(String[] arguments) throws IOException {
    Random random = new Random(Long.parseLong(arguments[1]));
    int trials = Integer.parseInt(arguments[2]);
    List<byte[]> seeds = seeds();
    int read = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] bytes = seeds.get(trial % seeds.size());
      for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
        bytes = damaged(bytes, random);
      }
      try {
        read(bytes, Path.of(arguments[0]), random);
        read++;
      } catch (InputException e) {
        if (!e.getMessage().contains("fuzzed")) {
          throw new AssertionError("the message does not name the file", e);
        }
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError("trial " + trial + ": " + HexFormat.of().formatHex(bytes), e);
      }
    }
    System.out.println("read " + read + " and refused " + (trials - read));
  }

  private static void read(byte[] bytes, Path folder, Random random) {
    Desk desk = new Desk(folder);
    desk.put("fuzzed", bytes);
    switch (random.nextInt(7)) {
      case 0, 1 -> Graphs.load(new GraphRequest("fuzzed", folder, null, null, List.of(), 0), desk);
      case 2 -> check(desk.site("fuzzed:2", null, "fuzzed", "--drop-missing").blocks().F());
      case 3 -> check(desk.read("fuzzed", SETTINGS[random.nextInt(SETTINGS.length)]));
      default -> check(desk.read("fuzzed"));
    }
  }

  private static void check(DMatrix matrix) {
    double[] values =
        matrix instanceof DMatrixSparseCSC sparse ? sparse.nz_values : ((DMatrixRMaj) matrix).data;
    if (matrix.getNumRows() == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalStateException("the matrix is empty or not finite");
    }
  }

  private static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    Arrays.stream(TEXTS).forEach(text -> seeds.add(text.getBytes(UTF_8)));
    seeds.add(TEXTS[1].getBytes(UTF_16));
    seeds.add(Desk.gzip(seeds.get(0)));
    seeds.add(Samples.npy("'<i2'", true, "(2, 2)", "0100020003000400"));
    seeds.add(
        Samples.sparseNpz(
            "csr",
            Map.of("indptr.npy", Samples.vector(0, 1, 2), "indices.npy", Samples.vector(2, 0))));
    seeds.add(Samples.mat4(LITTLE_ENDIAN, "s", 2, 2, 3, 1, 2, 1, 2, 7, 0));
    seeds.add(
        Samples.mat5(BIG_ENDIAN, Samples.dense(BIG_ENDIAN, "d"), Samples.sparse(BIG_ENDIAN, "A")));
    seeds.add(
        Samples.mat5(
            LITTLE_ENDIAN, Samples.compressed(LITTLE_ENDIAN, Samples.dense(LITTLE_ENDIAN, "d"))));
    return seeds;
  }

  /** Replaces a few bytes, or the whole end, by nothing, a piece of syntax or any byte. */
  private static byte[] damaged(byte[] bytes, Random random) {
    int from = random.nextInt(bytes.length + 1);
    int to =
        Math.min(bytes.length, from + (random.nextInt(20) == 0 ? bytes.length : random.nextInt(3)));
    byte[] piece = PIECES[random.nextInt(PIECES.length)].getBytes(UTF_8);
    if (random.nextBoolean()) {
      piece = new byte[random.nextBoolean() ? Math.min(2, to - from) : 0];
      random.nextBytes(piece);
    }
    return Samples.join(
        Arrays.copyOf(bytes, from), piece, Arrays.copyOfRange(bytes, to, bytes.length));
  }
}
