package axb.runtime;

import static axb.algorithms.testing.Matrices.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Progress;
import axb.algorithms.Settings;
import axb.algorithms.Structure;
import axb.algorithms.internal.engine.BlockTable;
import axb.algorithms.internal.engine.Methods;
import axb.algorithms.plugin.Layout;
import axb.runtime.internal.preflight.Preflight;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreflightTest {
  /** The free space that the estimate leaves to the collector. */
  private static final double SLACK = 1.15;

  @Test
  void aJobTooLargeForTheHeapIsRefusedThroughItsResult() {
    // X alone would take 8 TB.
    DMatrixSparseCSC wide = new DMatrixSparseCSC(2, 1_000_000, 1);
    wide.set(0, 999_999, 1);
    Job job = Job.split(wide, null, wide, Graph.path(2), Settings.defaults());
    Solving run = Axb.start(job, progress -> {});
    assertThatThrownBy(run::await).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Axb.solve(job)).hasMessageMatching("this job needs about .* TB .*");
  }

  /** Returns the estimate for six agents and a 100×100 X, which takes 80,000 bytes. */
  private static double heap(Graph graph, Settings settings) {
    return heap(graph, settings, 1, 2, 3, 4, 5, 6);
  }

  private static double heap(Graph graph, Settings settings, int... agents) {
    List<Problem> blocks = Problem.random(6, 100, 100, 1).split(Structure.RRR, 6);
    Layout layout = BlockTable.of(Structure.RRR, blocks).layout();
    Map<Integer, Problem> hosted = new HashMap<>();
    Arrays.stream(agents).forEach(agent -> hosted.put(agent, blocks.get(agent - 1)));
    return new Preflight(Methods.of(settings), layout, graph, settings, hosted, false).bytes();
  }

  @ParameterizedTest
  @CsvSource({"admm, 1", "extra, 1", "flow, 16"})
  void theEstimateOfTheHeapCountsDelayedMessages(String method, int matricesPerTick) {
    Settings settings = Settings.defaults().withMethod(method);
    double held = 6 * 2 * 1000 * matricesPerTick * 80_000.0;
    assertThat(heap(Graph.ring(6), settings.with("delay", "1000")) - heap(Graph.ring(6), settings))
        .isBetween(SLACK * held, SLACK * 1.1 * held);
  }

  @Test
  void admmNeedsFourMatricesForEachNeighbour() {
    Settings admm = Settings.defaults().withMethod("admm");
    double matrices = 6 * 3 * 4 * 80_000.0;
    assertThat(heap(Graph.complete(6), admm) - heap(Graph.ring(6), admm))
        .isBetween(SLACK * matrices, SLACK * 1.01 * matrices);
  }

  @Test
  void aNodeHasCopiesOfTwoMessagesFromEachNeighbourElsewhere() {
    Settings extra = Settings.defaults().withMethod("extra");
    double copies = 3 * 2 * 80_000.0;
    assertThat(heap(Graph.complete(6), extra, 2) - heap(Graph.ring(6), extra, 2))
        .isBetween(SLACK * copies, SLACK * 1.01 * copies);
  }

  @ParameterizedTest
  @CsvSource({"qr", "auto", "lsqr"})
  void theRootsProcessHoldsWhatAllItsChildrenSend(String method) {
    Settings settings = Settings.defaults().withMethod(method);
    assertThat(heap(Graph.star(6), settings, 1) - heap(Graph.star(6), settings, 2))
        .isGreaterThan(5 * 80_000.0);
  }

  @Test
  void theListenerHearsOnceWhatAJobGivesAway() {
    List<String> notes = new CopyOnWriteArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void progress(Progress progress) {}

          @Override
          public void note(String text) {
            notes.add(text);
          }
        };
    Settings qr = Settings.defaults().withMethod("qr");
    Job job = Job.split(matrix("2,1; 4,3; 1,3"), null, matrix("1; 2; 3"), Graph.path(3), qr);
    assertThat(Axb.start(job, listener).await().status().success()).isTrue();
    assertThat(notes).singleElement().asString().contains("gives their block away");
  }

  @Test
  void aCheckedExceptionFromTheFirstNoteComesThroughTheResult() {
    Listener listener =
        new Listener() {
          @Override
          public void progress(Progress progress) {}

          @Override
          public void note(String text) {
            PreflightTest.<RuntimeException>throwUndeclared(new IOException("the log is full"));
          }
        };
    Settings qr = Settings.defaults().withMethod("qr");
    Job job = Job.split(matrix("2,1; 4,3; 1,3"), null, matrix("1; 2; 3"), Graph.path(3), qr);
    Solving run = Axb.start(job, listener);
    assertThatThrownBy(run::await)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("listener", "the log is full");
  }

  @SuppressWarnings("unchecked") // Other languages of the JVM throw in this way.
  private static <T extends Throwable> void throwUndeclared(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
