package axb.algorithms.internal.network;

import static axb.algorithms.internal.network.PlainSimulation.plus;
import static axb.algorithms.plugin.Term.L;
import static axb.algorithms.testing.Matrices.PAPER_A;
import static axb.algorithms.testing.Matrices.PAPER_B;
import static axb.algorithms.testing.Matrices.PAPER_F;
import static axb.algorithms.testing.Matrices.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import axb.algorithms.Graph;
import axb.algorithms.Graph.Edge;
import axb.algorithms.InputException;
import axb.algorithms.Integrator;
import axb.algorithms.Settings;
import axb.algorithms.Status;
import axb.algorithms.Structure;
import axb.algorithms.Topology;
import axb.algorithms.internal.method.flow.FlowMethod;
import axb.algorithms.plugin.Algorithm;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Flow;
import axb.algorithms.plugin.Iteration;
import axb.algorithms.plugin.Site;
import axb.algorithms.plugin.Variable;
import axb.algorithms.plugin.View;
import axb.algorithms.testing.Network;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flows and iterations under each imperfection. */
class ImperfectNetworkTest {
  private static final double[][] F = {{1, -2}, {3, 0.5}, {-1, 4}, {2, 2.5}};
  private static final double H = 0.03;
  private static final int TICKS = 12;
  private static final String ALL =
      "loss=0.2 delay=0..2 noise=1e-3 quantize=1e-3 trigger=0.02 outage=0.2";

  /** U = F − X − LX and Ẋ = U + LU, which takes two exchanges. */
  private interface Smoothing extends Algorithm {
    @Override
    default String name() {
      return "smoothing";
    }

    @Override
    default Structure structure() {
      return Structure.RRR;
    }

    @Override
    default boolean takesB() {
      return false;
    }

    @Override
    default void define(Site site) {
      Variable X = site.variable("X", 1, 2);
      View U = site.scratch(1, 2);
      site.set(U).plus(site.F()).minus(X).minus(L(X));
      if (this instanceof Flow) {
        site.set(X.dot()).plus(U).plus(L(U));
      } else {
        site.set(X.next()).plus(X).plus(U.times(H)).plus(L(U).times(H));
      }
    }
  }

  private record AsFlow() implements Smoothing, Flow {}

  private record AsIteration() implements Smoothing, Iteration {}

  static Stream<String> networks() {
    return Stream.of(
        "loss=0.4",
        "delay=2",
        "delay=0..3",
        "noise=0.1",
        "quantize=0.25",
        "trigger=0.3",
        "outage=0.4",
        "directed",
        "switching",
        "switching " + ALL,
        "directed " + ALL);
  }

  private static Graph graph(String network) {
    if (network.contains("switching")) {
      return Graph.switching(
          List.of(
              Topology.undirected(4, List.of(new Edge(1, 2, 0.5), new Edge(3, 4, 1))),
              Topology.directed(4, List.of(new Edge(2, 3, 2), new Edge(4, 1, 1)))),
          3);
    }
    return network.contains("directed") ? Graph.directedRing(4) : Graph.ring(4);
  }

  private static Settings settings(String words) {
    Settings settings = Settings.defaults().withSeed(5);
    for (String word : words.split(" ", -1)) {
      String[] parts = word.split("=", 2);
      settings = parts.length == 2 ? settings.with(parts[0], parts[1]) : settings;
    }
    return settings;
  }

  private static Network paper(String words) {
    return Network.of(PAPER_A, PAPER_B, PAPER_F, graph(words), settings(words));
  }

  private static Network smoothing(Algorithm algorithm, Graph graph, Settings settings) {
    Network network = Network.of(matrix("1; 1; 1; 1"), null, new DMatrixRMaj(F), graph, settings);
    network.with(new FlowMethod("smoothing", List.of(algorithm))).shuffled(1).run();
    return network;
  }

  private static double[][] rate(PlainSimulation plain, long evaluation, double[][] X) {
    double[][] U = plus(plus(F, -1, X), -1, plain.laplacian(0, evaluation, X));
    return plus(U, 1, plain.laplacian(1, evaluation, U));
  }

  private static double[][] tick(PlainSimulation plain, int stages, long t, double[][] X) {
    double[][] k1 = rate(plain, stages * t, X);
    if (stages == 1) {
      return plus(X, H, k1);
    }
    double[][] k2 = rate(plain, 4 * t + 1, plus(X, H / 2, k1));
    double[][] k3 = rate(plain, 4 * t + 2, plus(X, H / 2, k2));
    double[][] k4 = rate(plain, 4 * t + 3, plus(X, H, k3));
    return plus(X, H / 6, plus(plus(plus(k1, 2, k2), 2, k3), 1, k4));
  }

  private static void assertMatches(Algorithm algorithm, Integrator scheme, String words) {
    Graph graph = graph(words);
    Settings perfect = Settings.defaults().withStep(H).withIntegrator(scheme).withTicks(TICKS);
    Settings settings = settings(words).withStep(H).withIntegrator(scheme).withTicks(TICKS);
    int stages = scheme == Integrator.RK4 ? 4 : 1;
    Graph.Weights weights = algorithm instanceof Iteration own ? own::weight : Topology::weight;
    PlainSimulation plain = new PlainSimulation(graph, settings, weights, stages);
    double[][] X = new double[4][2];
    for (long t = 0; t < TICKS; t++) {
      X = tick(plain, stages, t, X);
    }

    Network run = smoothing(algorithm, graph, settings);
    for (int i = 1; i <= 4; i++) {
      assertThat(run.state().agents().get(i).get("X").data)
          .containsExactly(X[i - 1], within(1e-13));
    }
    // Set-up and measuring send the same as on the perfect ring, which is every graph's union.
    long others =
        smoothing(algorithm, Graph.ring(4), perfect).traffic().messages() - 2L * 8 * stages * TICKS;
    assertThat(run.traffic().messages()).isEqualTo(others + plain.messages());
    assertThat(run.traffic()).isEqualTo(run.observedTraffic());
  }

  @ParameterizedTest
  @MethodSource("networks")
  void ticksAndTrafficMatchAPlainSimulation(String network) {
    assertMatches(new AsFlow(), Integrator.EULER, network);
    assertMatches(new AsFlow(), Integrator.RK4, network);
    assertMatches(new AsIteration(), Integrator.EULER, network);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"method=flow switching", "method=flow structure=CCR directed", "method=admm"})
  void aResumedRunHasTheSameBitsAndTraffic(String words) {
    String job = words + " ticks=20 " + ALL;
    Network whole = paper(job).saving();
    whole.run();
    long saved = whole.checkpoints.lowerKey(20L);
    Network resumed = paper(job).resuming(whole.checkpoints.get(saved)).shuffled(3);

    assertThat(resumed.run().X().data).isEqualTo(whole.outcomes.get(1).answer().X().data);
    assertThat(resumed.traffic()).isEqualTo(whole.traffic());
    assertThat(resumed.progress.get(0).tick()).isEqualTo(saved).isPositive();
  }

  @Test
  void zeroIsOffAndAnotherSeedDrawsAnew() {
    Network off = paper("ticks=9 loss=0 delay=0..0 noise=0.0 quantize=0 trigger=0 outage=-0");
    Network plain = paper("ticks=9");
    assertThat(off.run().X().data).isEqualTo(plain.run().X().data);
    assertThat(off.traffic()).isEqualTo(plain.traffic());
    assertThat(paper("ticks=9 loss=0.3 seed=1").run().X().data)
        .isNotEqualTo(paper("ticks=9 loss=0.3 seed=2").run().X().data);
  }

  @Test
  void theDrawsHaveTheirDistributionsAndAreUnrelated() {
    Draws there = Draws.of(0, "loss").at(1).at(2);
    Draws back = Draws.of(0, "loss").at(2).at(1);
    // Each bound is four standard deviations of a mean of 40,000.
    assertThat(mean(t -> there.uniform(t) < 0.3 ? 1 : 0)).isCloseTo(0.3, within(0.01));
    assertThat(mean(there::gaussian)).isCloseTo(0, within(0.02));
    assertThat(mean(t -> Math.pow(there.gaussian(t), 2))).isCloseTo(1, within(0.03));
    assertThat(mean(t -> there.gaussian(t) * there.gaussian(t + 1))).isCloseTo(0, within(0.02));
    assertThat(mean(t -> there.gaussian(t) * back.gaussian(t))).isCloseTo(0, within(0.02));
  }

  private static double mean(LongToDoubleFunction draw) {
    return LongStream.range(0, 40_000).mapToDouble(draw).average().orElseThrow();
  }

  @Test
  void theFlowConvergesDespiteLoss() {
    assertThat(paper("loss=0.3").run().status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void divergenceIsReportedWithoutHalvingOrHandingOver() {
    Network run = paper("delay=3");
    Answer answer = run.run();
    assertThat(answer.status()).isEqualTo(Status.DIVERGED);
    assertThat(answer.advice())
        .startsWith("With --delay 3 the flow diverged")
        .contains("best level");
    assertThat(answer.step()).isEqualTo(paper("ticks=0").run().step());
    assertThat(run.notes).isEmpty();
  }

  @Test
  void aStallIsReportedWithItsLevel() {
    Answer answer = paper("outage=0.3 max-ticks=1200").run();
    assertThat(answer.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(answer.advice())
        .matches(
            "With --outage 0.3 the flow has stalled: its (optimality|disagreement) is \\d.\\de-02 after 1,200 ticks.*")
        .doesNotContain("qr");
  }

  @Test
  void noConvergenceIsForecastUnderNoise() {
    assertThat(paper("noise=1e-6 max-ticks=300").run().advice())
        .contains("after 300 ticks", "--max-ticks is 300")
        .doesNotContain("needs about");
  }

  @ParameterizedTest
  @ValueSource(strings = {"qr", "lsqr", "apg", "auto"})
  void methodsThatSumOverTheTreeRefuse(String method) {
    assertThatThrownBy(paper("method=" + method + " loss=0.3 directed")::run)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(
            "the method '%s' needs a perfect network, and does not take --loss 0.3 and directed edges; use --method",
            method);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loss=1.5",
        "outage=-0.1",
        "noise=NaN",
        "delay=3..1",
        "delay=1.5",
        "delay=0..",
        "delay=-1",
        "delay=1e9"
      })
  void valuesOutOfRangeAreRefused(String word) {
    assertThatThrownBy(() -> settings(word))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(word.substring(0, word.indexOf('=')) + ": ");
  }
}
