package axb.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import axb.algorithms.FlowState;
import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.Status;
import axb.algorithms.Structure;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Method;
import axb.algorithms.plugin.Step;
import axb.algorithms.testing.Matrices;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class SolverTest {
  static final DMatrixRMaj A = new DMatrixRMaj(new double[][] {{1, 1}, {1, 2}, {1, 3}});
  static final DMatrixRMaj F = new DMatrixRMaj(new double[][] {{1}, {2}, {2}});
  static final Settings QR = Settings.defaults().withMethod("qr");

  private final Solver solver = new Solver();

  /** A method that no service file names. */
  record Given(Function<Agent, Step<Answer>> body, double bytes) implements Method {
    @Override
    public String name() {
      return "given";
    }

    @Override
    public Step<Answer> solve(Agent agent) {
      return body.apply(agent);
    }

    @Override
    public double memory(Layout layout, int agent, Settings settings) {
      return bytes;
    }
  }

  static Task line(Settings settings) {
    return Task.split(Problem.of(A, null, F), Graph.path(2), settings);
  }

  /** Exchanges until the agent with the number 1 finds the flag set, and then solves by QR. */
  private static Step<Answer> until(AtomicBoolean go, Agent agent) {
    double own = agent.id() == 1 && go.get() ? 1 : 0;
    return agent
        .exchange(Message.ofNumbers(own))
        .then(
            theirs ->
                own + theirs.get(0).get(0).get(0) > 0
                    ? Solver.method("qr").solve(agent)
                    : until(go, agent));
  }

  private Solving waiting(AtomicBoolean go) {
    return solver.start(line(QR).withMethod(new Given(agent -> until(go, agent), 0)));
  }

  @AfterEach
  void close() {
    solver.close();
  }

  @Test
  void runsAtOnceGiveTheResultOfARunAlone() {
    Settings settings = Settings.defaults();
    Result alone = Axb.solve(Job.split(A, null, F, Graph.path(2), settings));
    List<Solving> runs = IntStream.range(0, 8).mapToObj(k -> solver.start(line(settings))).toList();

    assertThat(runs)
        .allSatisfy(run -> assertThat(run.await()).isEqualTo(alone).hasSameHashCodeAs(alone));
    assertThat(solver.solve(line(QR))).isNotEqualTo(alone);
    assertThat(alone.toString()).contains("X 2x1", "residual 0.408");
  }

  @Test
  void answersDifferByOneBitOfXOrOfTheState() {
    Answer answer = solver.solve(line(Settings.defaults())).answer();
    DMatrixRMaj X = answer.X().copy();
    assertThat(answer.withX(X)).isEqualTo(answer);
    X.set(0, Math.nextUp(X.get(0)));
    assertThat(answer.withX(X)).isNotEqualTo(answer);
    FlowState state = answer.state().orElseThrow();
    assertThat(answer.withState(new FlowState(state.structure(), state.scaling(), Map.of())))
        .isNotEqualTo(answer);
  }

  @Test
  void failuresAndCancellationsLeaveTheOtherRunsAlone() {
    AtomicBoolean go = new AtomicBoolean();
    Solving survivor = waiting(go);
    for (Error error :
        List.of(new AssertionError(), new StackOverflowError(), new OutOfMemoryError())) {
      Method failing =
          new Given(
              agent -> {
                throw error;
              },
              0);
      assertThatThrownBy(() -> solver.solve(line(QR).withMethod(failing))).isSameAs(error);
    }
    Solving cancelled = waiting(go);
    cancelled.cancel();
    assertThatThrownBy(cancelled::await).isInstanceOf(CancellationException.class);

    go.set(true);
    assertThat(survivor.await().X().get(1)).isCloseTo(0.5, within(1e-14));
  }

  @Test
  void aSolverGoesOnAfterItsOnlyRunHasFilledTheHeap() {
    Method greedy =
        new Given(
            agent -> {
              throw new OutOfMemoryError();
            },
            0);
    assertThatThrownBy(() -> solver.solve(line(QR).withMethod(greedy)))
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(solver.solve(line(QR)).status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void closingCancelsTheRunsAndRefusesNewOnes(@TempDir Path folder) {
    AtomicBoolean never = new AtomicBoolean();
    Solving shared = waiting(never);
    Solving saving =
        solver.start(
            line(QR)
                .withMethod(new Given(agent -> until(never, agent), 0))
                .withCheckpoints(folder, Duration.ofSeconds(1)));
    solver.close();

    assertThatThrownBy(shared::await).isInstanceOf(CancellationException.class);
    assertThatThrownBy(saving::await).isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> solver.start(line(QR))).hasMessage("the solver is closed");
  }

  @Test
  void blocksMayHaveAnySizes() {
    Problem whole = Problem.of(A, null, F);
    Task task = Task.of(List.of(Problem.of(null, null, null), whole), Graph.path(2), QR);

    assertThat(task.layout().ofA().size(2)).isEqualTo(3);
    assertThat(solver.solve(task).X().get(1)).isCloseTo(0.5, within(1e-14));
  }

  @Test
  void theChecksNeedNoRunAndTheResultKeepsTheirNotes() {
    Task huge =
        line(QR)
            .withMethod(
                new Given(
                    agent -> {
                      throw new AssertionError();
                    },
                    1e18));
    assertThatThrownBy(huge::check)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2.3 EB");
    assertThatThrownBy(solver.start(huge)::await).hasMessageContaining("2.3 EB");

    Task task = Task.split(Problem.of(A, null, F), Graph.path(2), QR.withStructure(Structure.CCR));
    assertThat(solver.solve(task).notes()).isNotEmpty().isEqualTo(task.notes());
  }

  @Test
  void aSecondRunGoesOnFromTheCheckpointToTheSameBits(@TempDir Path folder) {
    Task task = line(Settings.defaults());
    Result saved = solver.solve(task.withCheckpoints(folder, Duration.ZERO));
    assertThat(saved.answer()).isEqualTo(solver.solve(task).answer());

    List<Long> ticks = new CopyOnWriteArrayList<>();
    Solving again =
        solver.start(
            task.withCheckpoints(folder, Duration.ZERO), progress -> ticks.add(progress.tick()));
    assertThat(again.await().answer()).isEqualTo(saved.answer());
    assertThat(ticks).doesNotContain(0L);
  }

  @Test
  void anInterceptWithoutItsColumnIsRefused() {
    Problem problem =
        Problem.of(Matrices.matrix("1 2; 3 4; 5 7"), null, Matrices.matrix("1; 2; 3"));
    Settings settings = Settings.defaults().withRidge(1).with(StandardOptions.INTERCEPT, true);
    assertThatThrownBy(Task.split(problem, Graph.path(2), settings)::check)
        .hasMessageContaining("first column is all ones");
  }

  @Test
  void aResultWarnsOfDependentColumns() {
    Result result =
        Axb.solve(
            Job.split(
                Matrices.matrix("1 2; 2 4; 3 6"),
                null,
                Matrices.matrix("1; 2; 3"),
                Graph.path(2),
                Settings.defaults().withMethod("qr")));
    assertThat(result.warnings()).singleElement().asString().contains("columns 1, 2 of A");
    assertThat(result.doubts(List.of("kg", "lb"), List.of()))
        .singleElement()
        .asString()
        .contains("'kg', 'lb'");
  }
}
