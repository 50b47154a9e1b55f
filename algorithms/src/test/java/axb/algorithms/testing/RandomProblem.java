package axb.algorithms.testing;

import static axb.algorithms.testing.Matrices.distance;
import static axb.algorithms.testing.Matrices.gaussian;
import static axb.algorithms.testing.Matrices.product;
import static axb.algorithms.testing.Matrices.transposed;

import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.algorithms.Structure;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * A seeded AXB = F whose sides are tall, wide, rank-deficient or badly scaled, dense or sparse, on
 * any kind of graph.
 *
 * @param Bt the transpose of B, or null for the identity
 */
public record RandomProblem(
    long seed, Structure structure, Factored A, Factored Bt, DMatrixRMaj F, Graph graph) {
  /** Returns so many problems, or as many as the system property {@code axb.cases} says. */
  public static List<RandomProblem> some(Structure structure, int count) {
    return IntStream.range(0, Integer.getInteger("axb.cases", count))
        .mapToObj(number -> of(structure, 100_000L * structure.name().hashCode() + number))
        .toList();
  }

  private static RandomProblem of(Structure structure, long seed) {
    Random random = new Random(new Random(seed).nextLong());
    Factored A = side(random);
    Factored Bt = random.nextInt(4) == 0 ? null : side(random);
    int q = Bt == null ? 1 + random.nextInt(12) : Bt.L().numRows;
    int n = 1 + random.nextInt(9);
    List<Graph> graphs =
        List.of(Graph.ring(n), Graph.path(n), Graph.star(n), Graph.random(n, seed));
    DMatrixRMaj F = gaussian(A.L().numRows, q, random);
    return new RandomProblem(seed, structure, A, Bt, F, graphs.get(random.nextInt(4)));
  }

  private static Factored side(Random random) {
    int rows = 1 + random.nextInt(random.nextBoolean() ? 6 : 30);
    int columns = 1 + random.nextInt(random.nextBoolean() ? 6 : 20);
    int full = Math.min(rows, columns);
    int rank = random.nextBoolean() ? full : 1 + random.nextInt(full);
    return Factored.random(rows, columns, rank, random.nextBoolean() ? 1 : 1e6, random);
  }

  public DMatrixRMaj B() {
    return Bt == null ? null : transposed(Bt.matrix());
  }

  public Network network(String method) {
    Settings settings = Settings.defaults().withMethod(method).withStructure(structure);
    return Network.of(stored(A.matrix(), 3), stored(B(), 5), stored(F, 7), graph, settings);
  }

  private DMatrix stored(DMatrixRMaj M, int every) {
    return M == null || seed % every != 0
        ? M
        : DConvertMatrixStruct.convert(M, (DMatrixSparseCSC) null, 0);
  }

  /** Returns A⁺FB⁺. */
  public DMatrixRMaj leastNormSolution() {
    return product(A.pseudoInverse(), F, Bt == null ? null : transposed(Bt.pseudoInverse()));
  }

  public double leastResidual() {
    return distance(product(A.projector(), F, Bt == null ? null : Bt.projector()), F);
  }

  public double residual(DMatrixRMaj X) {
    return distance(product(A.matrix(), X, B()), F);
  }

  @Override
  public String toString() {
    return "seed " + seed + " in " + structure;
  }
}
