package axb.algorithms.internal.lsqr;

import axb.algorithms.Settings;
import axb.algorithms.Status;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.lsqr.TwoSided.Past;
import axb.algorithms.internal.lsqr.TwoSided.Plan;
import axb.algorithms.internal.lsqr.TwoSided.Solution;
import axb.algorithms.internal.measure.Gauge;
import axb.algorithms.internal.measure.Oriented;
import axb.algorithms.internal.measure.Problem;
import axb.algorithms.internal.measure.Root;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Snapshot;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/**
 * A run of {@code lsqr} at one agent: the iterations, with reports, checkpoints and the verdict.
 */
final class LsqrRun {
  static final double TOLERANCE = 1e-14;

  /** A guess at the products in a run, for the choice of kernels. */
  static final double PRODUCTS = 100;

  private final Agent agent;
  private final Problem given;
  private final Oriented oriented;
  private final Kernels kernels;
  private final Reports reports;

  LsqrRun(Problem given) {
    this.agent = given.agent();
    this.given = given;
    this.oriented = Oriented.of(given);
    this.kernels = given.kernels(PRODUCTS);
    this.reports = new Reports(oriented, agent);
  }

  Step<Answer> solve() {
    TwoSided solver = new TwoSided(oriented, plan(), this::iterate);
    Dense F = oriented.problem().F().block().dense();
    return agent
        .snapshot()
        .map(saved -> resume(solver, saved))
        .orElseGet(() -> solver.solve(F, oriented.unitOfF()))
        .then(this::answer)
        .then(answer -> new Gauge(given, kernels).judge(answer))
        .map(
            answer -> {
              reports.last(answer);
              return answer;
            });
  }

  /** A first side that runs out leaves a few iterations to the second, or X would be 0. */
  private Plan plan() {
    Settings settings = agent.settings();
    long limit = settings.maxTicks();
    long enough = Math.min(oriented.problem().Bt().rows(), oriented.problem().Bt().columns());
    long reserve = Math.min(enough, limit < 2 ? 0 : Math.max(1, limit / 10));
    return new Plan(kernels, settings.tolerance().orElse(TOLERANCE), limit, reserve, false);
  }

  /** The root's reply to an iteration starts with whether to save, and goes on with the samples. */
  private Step<Step.Unit> iterate(OneSided side, Past past, long limit) {
    Tally tally = agent.tree().tally();
    boolean due =
        Reports.due(side.iterations()) && (side.iterations() > 0 || past.iterations() == 0);
    Supplier<DMatrixRMaj> samples =
        due ? tally.sum(reports.ownSamples(side, past)) : Root.ELSEWHERE::storage;
    Consumer<double[]> report = due ? reports.prepare(side, past) : none -> {};
    return side.iterate(tally, () -> rider(samples.get().data))
        .map(
            reply -> {
              report.accept(Arrays.copyOfRange(reply.data, 1, reply.numCols));
              // A side that is cut short is saved too, so that a higher limit continues it. What
              // follows from it is not.
              boolean cut = side.iterations() >= limit && !side.converged();
              if (agent.saves() && past.converged() && (cut || reply.get(0) != 0)) {
                agent.savepoint().accept(snapshot(side, past));
              }
              return Step.Unit.UNIT;
            });
  }

  private DMatrixRMaj rider(double[] samples) {
    DMatrixRMaj rider = new DMatrixRMaj(1, 1 + samples.length);
    rider.set(0, agent.saveDue() ? 1 : 0);
    System.arraycopy(samples, 0, rider.data, 1, samples.length);
    return rider;
  }

  /** The names of the values are part of the checkpoint format. */
  private static Snapshot snapshot(OneSided side, Past past) {
    int second = past.second() ? 1 : 0;
    double[] position = {
      second, (double) past.iterations(), past.residual(), (double) side.iterations()
    };
    Map<String, DMatrixRMaj> values = new LinkedHashMap<>();
    values.put("position", Dense.row(position));
    side.save(values);
    return new Snapshot(past.iterations() + side.iterations() + second, values);
  }

  private Step<Solution> resume(TwoSided solver, Snapshot saved) {
    double[] position = saved.get("position").data;
    Past past = new Past(position[0] != 0, (long) position[1], position[2], true);
    return solver.resume(saved, past, (long) position[3], agent::resume);
  }

  private Step<Answer> answer(Solution solution) {
    Dense atRoot =
        Root.only(
            agent.tree(), () -> Dense.of(oriented.inUserUnits(solution.X(), oriented.unitOfF())));
    return Root.share(agent.tree(), atRoot)
        .map(X -> Answer.of(X.storage(), solution.iterations()))
        .map(answer -> answer.withKernels(kernels.name()).withScaled(true))
        .map(
            answer ->
                solution.converged() ? answer : answer.withStatus(Status.NOT_CONVERGED, advice()));
  }

  private String advice() {
    return String.format(
        Locale.ROOT,
        "lsqr reached its limit of iterations before its tolerance. Raise --max-ticks, which is"
            + " %,d, or use --method qr, whose rounds do not depend on the data.",
        agent.settings().maxTicks());
  }
}
