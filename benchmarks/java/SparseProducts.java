import axb.algorithms.internal.kernel.Sparse;
import axb.io.MatrixFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * Prints the seconds of LSQR's products alone: warm, on all cores, and on blocks that are already
 * laid out by rows.
 */
public final class SparseProducts {
  private static final int WARM_UP = 10;

  private SparseProducts() {}

  /** Takes A's file, the number of blocks and the iterations. */
  public static void main(String[] arguments) {
    var A = (DMatrixSparseCSC) MatrixFiles.read(Path.of(arguments[0])).values();
    DMatrixSparseCSC At = CommonOps_DSCC.transpose(A, null, null);
    int count = Integer.parseInt(arguments[1]);
    int height = A.numRows / count;
    List<Sparse> blocks =
        IntStream.range(0, count).mapToObj(k -> rows(At, k * height, height)).toList();
    iterate(blocks, WARM_UP);
    long start = System.nanoTime();
    iterate(blocks, Integer.parseInt(arguments[2]));
    System.out.println((System.nanoTime() - start) / 1e9);
  }

  private static Sparse rows(DMatrixSparseCSC At, int top, int height) {
    int first = At.col_idx[top];
    int length = At.col_idx[top + height] - first;
    DMatrixSparseCSC block = new DMatrixSparseCSC(At.numRows, height, length);
    block.nz_length = length;
    Arrays.setAll(block.col_idx, i -> At.col_idx[top + i] - first);
    System.arraycopy(At.nz_rows, first, block.nz_rows, 0, length);
    System.arraycopy(At.nz_values, first, block.nz_values, 0, length);
    return new Sparse(block, true);
  }

  private static void iterate(List<Sparse> blocks, int iterations) {
    double[] t = new double[blocks.get(0).columns()];
    Arrays.fill(t, 1);
    double[][] s = new double[blocks.size()][blocks.get(0).rows()];
    for (int iteration = 0; iteration < iterations; iteration++) {
      IntStream.range(0, s.length).parallel().forEach(k -> blocks.get(k).bothProducts(t, s[k]));
    }
  }
}
