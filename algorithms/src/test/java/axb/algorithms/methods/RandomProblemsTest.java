package axb.algorithms.methods;

import static axb.algorithms.testing.Matrices.distance;
import static axb.algorithms.testing.Matrices.gaussian;
import static axb.algorithms.testing.Matrices.norm;
import static axb.algorithms.testing.Matrices.product;
import static axb.algorithms.testing.Matrices.relativeError;
import static axb.algorithms.testing.Matrices.transposed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.algorithms.Status;
import axb.algorithms.Structure;
import axb.algorithms.plugin.Answer;
import axb.algorithms.testing.Factored;
import axb.algorithms.testing.Network;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded problems that are tall, wide, rank-deficient or badly scaled, on all kinds of graphs. */
class RandomProblemsTest {
  private static final int CASES = Integer.getInteger("axb.cases", 100);

  /** AXB = F, where {@code Bt} is the transpose of B, or null for the identity. */
  private record Case(long seed, Factored A, Factored Bt, DMatrixRMaj F, Graph graph) {
    static Case of(Structure structure, int number) {
      long seed = 100_000L * structure.name().hashCode() + number;
      Random random = new Random(new Random(seed).nextLong());
      Factored A = side(random);
      Factored Bt = random.nextInt(4) == 0 ? null : side(random);
      int q = Bt == null ? 1 + random.nextInt(12) : Bt.L().numRows;
      int n = 1 + random.nextInt(9);
      List<Graph> graphs =
          List.of(Graph.ring(n), Graph.path(n), Graph.star(n), Graph.random(n, seed));
      return new Case(
          seed, A, Bt, gaussian(A.L().numRows, q, random), graphs.get(random.nextInt(4)));
    }

    private static Factored side(Random random) {
      int rows = 1 + random.nextInt(random.nextBoolean() ? 6 : 30);
      int columns = 1 + random.nextInt(random.nextBoolean() ? 6 : 20);
      int full = Math.min(rows, columns);
      int rank = random.nextBoolean() ? full : 1 + random.nextInt(full);
      return Factored.random(rows, columns, rank, random.nextBoolean() ? 1 : 1e6, random);
    }

    DMatrixRMaj B() {
      return Bt == null ? null : transposed(Bt.matrix());
    }

    Network network(String method, Structure structure) {
      Settings settings = Settings.defaults().withMethod(method).withStructure(structure);
      return Network.of(stored(A.matrix(), 3), stored(B(), 5), stored(F, 7), graph, settings);
    }

    private DMatrix stored(DMatrixRMaj M, int every) {
      return M == null || seed % every != 0
          ? M
          : DConvertMatrixStruct.convert(M, (DMatrixSparseCSC) null, 0);
    }

    double leastResidual() {
      return distance(product(A.projector(), F, Bt == null ? null : Bt.projector()), F);
    }

    /** Checks what every method owes: the least residual, truly reported, and the same bits. */
    Answer solved(String method, Structure structure) {
      Network network = network(method, structure);
      Answer answer = network.run();
      assertThat(answer.status()).as("seed %s", seed).isEqualTo(Status.CONVERGED);
      assertThat(
              List.of(
                  distance(product(A.matrix(), answer.X(), B()), F),
                  answer.residual().orElseThrow()))
          .allSatisfy(
              residual ->
                  assertThat(residual)
                      .as("seed %s", seed)
                      .isCloseTo(leastResidual(), within(1e-8 * norm(F))));
      assertThat(network.traffic()).isEqualTo(network.observedTraffic());
      Network shuffled = network(method, structure).shuffled(seed);
      shuffled.run();
      assertThat(shuffled.traffic()).isEqualTo(network.traffic());
      assertThat(shuffled.outcomes.values())
          .allSatisfy(each -> assertThat(each.answer().X().data).isEqualTo(answer.X().data));
      if (method.equals("qr")) {
        assertThat(network.traffic().rounds()).isLessThanOrEqualTo(22L * graph.depth());
      }
      return answer;
    }
  }

  @ParameterizedTest
  @EnumSource
  void qrGivesThePseudoInverseSolution(Structure structure) {
    for (int number = 0; number < CASES; number++) {
      Case given = Case.of(structure, number);
      Answer answer = given.solved("qr", structure);
      DMatrixRMaj ofB = given.Bt == null ? null : transposed(given.Bt.pseudoInverse());
      assertThat(relativeError(answer.X(), product(given.A.pseudoInverse(), given.F, ofB)))
          .as("seed %s", given.seed)
          .isLessThan(1e-8);
      assertThat(answer.spectrumOfA().orElseThrow().rank()).isEqualTo(given.A.rank());
      assertThat(answer.spectrumOfB().orElseThrow().rank())
          .isEqualTo(given.Bt == null ? given.F.numCols : given.Bt.rank());
    }
  }

  @ParameterizedTest
  @EnumSource
  void lsqrGivesTheLeastResidual(Structure structure) {
    for (int number = 0; number < CASES; number++) {
      Case.of(structure, number).solved("lsqr", structure);
    }
  }
}
