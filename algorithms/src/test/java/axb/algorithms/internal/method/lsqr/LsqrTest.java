package axb.algorithms.internal.method.lsqr;

import static axb.algorithms.testing.Matrices.distance;
import static axb.algorithms.testing.Matrices.gaussian;
import static axb.algorithms.testing.Matrices.product;
import static axb.algorithms.testing.Matrices.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import axb.algorithms.Graph;
import axb.algorithms.Progress;
import axb.algorithms.Settings;
import axb.algorithms.Status;
import axb.algorithms.Structure;
import axb.algorithms.internal.engine.AgentCheckpoint;
import axb.algorithms.plugin.Answer;
import axb.algorithms.testing.Network;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LsqrTest {
  private final Random random = new Random(1);
  private final DMatrixRMaj A = gaussian(30, 9, random);
  private final DMatrixRMaj B = gaussian(7, 20, random);
  private final DMatrixRMaj F = gaussian(30, 20, random);

  private static Settings lsqr(Structure structure) {
    return Settings.defaults().withMethod("lsqr").withStructure(structure);
  }

  private Network network(Settings settings) {
    return Network.of(A, B, F, Graph.ring(5), settings);
  }

  /**
   * The first agents' rows are long enough to be laid out for one pass, and the others' are not.
   */
  @ParameterizedTest
  @EnumSource
  void oneSparseRegressionMatchesTheDenseOne(Structure structure) {
    DMatrixRMaj entries = gaussian(200, 12, random);
    for (int k = 100 * 12; k < entries.data.length; k++) {
      entries.data[k] = k % 7 == 0 ? entries.data[k] : 0;
    }
    DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null, 0);
    DMatrixRMaj f = gaussian(200, 1, random);
    Answer expected =
        Network.solve(entries, null, f, Graph.ring(4), lsqr(structure).withMethod("qr"));
    Answer answer = Network.solve(sparse, null, f, Graph.ring(4), lsqr(structure));
    assertThat(answer.status()).isEqualTo(Status.CONVERGED);
    assertThat(relativeError(answer.X(), expected.X())).isLessThan(1e-13);
  }

  @ParameterizedTest
  @EnumSource
  void everyLimitBelowTheNeedIsAFailureWithATrueResidual(Structure structure) {
    long needed = network(lsqr(structure)).run().ticks();
    for (long limit = 1; limit < needed; limit++) {
      Answer answer = network(lsqr(structure).withMaxTicks(limit)).run();
      assertThat(answer.status()).as("limit %s", limit).isEqualTo(Status.NOT_CONVERGED);
      assertThat(answer.ticks()).isLessThanOrEqualTo(limit);
      assertThat(answer.advice()).contains("--max-ticks", "--method qr");
      assertThat(answer.residual().orElseThrow())
          .isCloseTo(distance(product(A, answer.X(), B), F), withinPercentage(1e-10));
    }
    assertThat(network(lsqr(structure).withMaxTicks(needed)).run().status())
        .isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @EnumSource
  void everyCheckpointResumesToTheSameBitsAndCounts(Structure structure) {
    Network whole = network(lsqr(structure)).saving();
    Answer expected = whole.run();
    assertThat(whole.checkpoints).hasSizeGreaterThanOrEqualTo((int) expected.ticks());
    whole.checkpoints.forEach(
        (tick, checkpoint) -> {
          Network resumed = network(lsqr(structure)).resuming(checkpoint);
          Answer answer = resumed.run();
          assertThat(answer.X().data).as("tick %s", tick).isEqualTo(expected.X().data);
          assertThat(answer.ticks()).isEqualTo(expected.ticks());
          assertThat(resumed.traffic()).isEqualTo(whole.traffic());
        });
  }

  @ParameterizedTest
  @EnumSource
  void aHigherLimitContinuesARunThatWasCutShort(Structure structure) {
    Answer expected = network(lsqr(structure)).run();
    for (long limit : new long[] {5, expected.ticks() - 2}) {
      Network cut = network(lsqr(structure).withMaxTicks(limit)).saving();
      cut.run();
      Answer answer =
          network(lsqr(structure)).resuming(cut.checkpoints.lastEntry().getValue()).run();
      assertThat(answer.X().data).isEqualTo(expected.X().data);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLooserToleranceTakesFewerIterations(Structure structure) {
    DMatrixRMaj tall = gaussian(400, 60, random);
    DMatrixRMaj G = gaussian(400, 2, random);
    Graph ring = Graph.ring(3);
    Answer exact = Network.solve(tall, null, G, ring, lsqr(structure));
    Answer loose = Network.solve(tall, null, G, ring, lsqr(structure).withTolerance(1e-3));
    assertThat(loose.status()).isEqualTo(Status.CONVERGED);
    assertThat(loose.ticks()).isLessThan(exact.ticks());
    assertThat(relativeError(loose.X(), exact.X())).isLessThan(1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void progressRunsForwardAndEndsWithTheAnswer(Structure structure) {
    Network network = network(lsqr(structure));
    Answer answer = network.run();
    assertThat(network.progress.stream().map(Progress::tick)).startsWith(0L, 1L, 2L).isSorted();
    Progress last = network.progress.get(network.progress.size() - 1);
    assertThat(last.tick()).isEqualTo(answer.ticks());
    assertThat(answer.residual()).hasValue(last.residual());
  }

  @ParameterizedTest
  @EnumSource
  void aTighterToleranceAfterACheckpointGivesItsAccuracy(Structure structure) {
    DMatrixRMaj tall = gaussian(90, 40, random);
    DMatrixRMaj wide = gaussian(30, 70, random);
    DMatrixRMaj G = gaussian(90, 70, random);
    Graph ring = Graph.ring(3);
    DMatrixRMaj exact = Network.solve(tall, wide, G, ring, lsqr(structure).withMethod("qr")).X();
    Network loose = Network.of(tall, wide, G, ring, lsqr(structure).withTolerance(1e-4)).saving();
    assertThat(relativeError(loose.run().X(), exact)).isGreaterThan(1e-11);
    Map<Integer, AgentCheckpoint> last = loose.checkpoints.lastEntry().getValue();
    for (boolean saysItsTolerance : new boolean[] {true, false}) {
      if (!saysItsTolerance) {
        last.values().forEach(saved -> saved.snapshot().values().remove("origin"));
      }
      Answer tight = Network.of(tall, wide, G, ring, lsqr(structure)).resuming(last).run();
      assertThat(tight.status()).isEqualTo(Status.CONVERGED);
      assertThat(relativeError(tight.X(), exact)).isLessThan(1e-12);
    }
  }
}
