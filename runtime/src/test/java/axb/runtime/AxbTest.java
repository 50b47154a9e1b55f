package axb.runtime;

import static axb.algorithms.testing.Matrices.PAPER_A;
import static axb.algorithms.testing.Matrices.PAPER_B;
import static axb.algorithms.testing.Matrices.PAPER_F;
import static axb.algorithms.testing.Matrices.PAPER_RESIDUAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import axb.algorithms.Blocks;
import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Settings;
import axb.algorithms.Status;
import axb.algorithms.Traffic;
import axb.algorithms.testing.Network;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AxbTest {
  private static Job paper(Settings settings) {
    return Job.split(PAPER_A, PAPER_B, PAPER_F, Graph.ring(4), settings);
  }

  private static Job faulty(long fault) {
    return paper(Settings.defaults().withMethod("faulty").withSeed(fault));
  }

  @Test
  void actorsGiveTheBitsAndCountsOfOneThread() {
    Result result = Axb.solve(PAPER_A, PAPER_B, PAPER_F);
    Network network = Network.of(PAPER_A, PAPER_B, PAPER_F, Graph.ring(4), Settings.defaults());
    assertThat(result.X().data).isEqualTo(network.run().X().data);
    assertThat(result.residual()).isCloseTo(PAPER_RESIDUAL, within(1e-9));
    assertThat(result.traffic()).isEqualTo(network.observedTraffic());
    assertThat(result.trafficByAgent().values().stream().mapToLong(Traffic::bytes).sum())
        .isEqualTo(result.traffic().bytes());
    assertThat(result.state().orElseThrow().agents()).containsOnlyKeys(1, 2, 3, 4);
  }

  @Test
  void leavesNoThreadBehind() throws InterruptedException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Axb.solve(paper(Settings.defaults().withTicks(5)));
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!before.contains(thread) && (thread.getName().startsWith("axb") || !thread.isDaemon())) {
        thread.join(60_000);
        assertThat(thread.isAlive()).as(thread.getName()).isFalse();
      }
    }
  }

  @Test
  void runsShareACallersSystemAndLeaveItRunning() {
    ActorTestKit kit = ActorTestKit.create();
    try {
      Solving broken = Axb.start(faulty(FaultyMethod.THROWS), progress -> {}, kit.system());
      Solving first = Axb.start(paper(Settings.defaults()), progress -> {}, kit.system());
      assertThatThrownBy(broken::await).isInstanceOf(ArithmeticException.class);
      Solving second = Axb.start(paper(Settings.defaults()), progress -> {}, kit.system());
      assertThat(first.await().X().data).isEqualTo(second.await().X().data);
      assertThat(kit.system().getWhenTerminated().toCompletableFuture()).isNotDone();
    } finally {
      kit.shutdownTestKit();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void anEndlessRunCanBeCancelled(int agents) throws InterruptedException {
    CountDownLatch running = new CountDownLatch(3);
    Job job =
        Job.split(
            PAPER_A,
            PAPER_B,
            PAPER_F,
            Graph.ring(agents),
            Settings.defaults().withTicks(Long.MAX_VALUE));
    Solving solving = Axb.start(job, progress -> running.countDown());
    running.await();
    solving.cancel();
    assertThatThrownBy(solving::await).isInstanceOf(CancellationException.class);
  }

  @Test
  void aFailureAtOneAgentEndsTheRunWithItsCause() {
    assertThatThrownBy(() -> Axb.solve(faulty(FaultyMethod.THROWS))).hasMessage("agent 3 broke");
    assertThatThrownBy(() -> Axb.solve(faulty(FaultyMethod.RUNS_OUT_OF_MEMORY)))
        .hasMessage("agent 3 is full");
    assertThatThrownBy(() -> Axb.solve(faulty(FaultyMethod.TALKS_TO_A_STRANGER)))
        .hasMessage("agent 1 is not a neighbour of agent 3");
  }

  @Test
  void aFailingListenerEndsTheRunWithItsCause() {
    Listener failing =
        progress -> {
          throw new IllegalStateException("no room to plot");
        };
    assertThatThrownBy(() -> Axb.start(paper(Settings.defaults()), failing).await())
        .hasMessage("no room to plot");
  }

  @Test
  void aPlugInsClaimIsMeasured() {
    Result result = Axb.solve(faulty(FaultyMethod.CLAIMS_A_WRONG_X));
    assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(result.residual()).isCloseTo(Math.sqrt(56), within(1e-12));
  }

  @Test
  void theAgentsRefuseBlocksThatDoNotFitOrAreNotFinite() {
    DMatrixRMaj wide = new DMatrixRMaj(4, 3);
    List<Blocks> blocks =
        List.of(new Blocks(PAPER_A, null, PAPER_F), new Blocks(wide, null, PAPER_F));
    assertThatThrownBy(() -> Axb.solve(new Job(blocks, Graph.path(2), Settings.defaults())))
        .isInstanceOf(InputException.class)
        .hasMessage("agent 2's block of A has 3 columns, but agent 1's has 2");
    wide.set(1, 1, Double.NaN);
    assertThatThrownBy(() -> Axb.solve(wide, null, PAPER_F))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("NaN");
  }
}
