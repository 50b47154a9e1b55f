package axb.algorithms.internal.engine;

import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.masking.ExactGram;
import axb.algorithms.internal.masking.MaskedTotals;
import axb.algorithms.internal.masking.SiteRows;
import axb.algorithms.internal.operator.GivenRows;
import axb.algorithms.internal.operator.PooledForm;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Partition;
import axb.algorithms.plugin.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Pools the rows of [1 A F] under masks, and then solves as if the tree's root held their factor
 * and the others no row. The norms, the means, the errors and the check of X thus need nothing more
 * from a site.
 */
final class MaskedRun {

  private final AgentContext agent;
  private final Layout layout;
  private final int width;

  private MaskedRun(AgentContext agent) {
    this.agent = agent;
    this.layout = agent.layout();
    this.width = 1 + layout.r() + layout.q();
  }

  /** Ends with the answer that {@code solve} finds for the pooled rows. */
  static Step<Answer> of(AgentContext agent, Function<AgentContext, Step<Answer>> solve) {
    MaskedRun run = new MaskedRun(agent);
    return agent
        .statistics()
        .count(run::totals)
        .then(
            totals ->
                solve
                    .apply(run.pooled(totals))
                    .map(answer -> run.withWarning(answer, totals.ofOneSite())));
  }

  /** Beside the rows go a mark for each inexact column of A, and the number of rows that count. */
  private Step<MaskedTotals> totals() {
    Kernels kernels = Kernels.forWork(2.0 * layout.m() * width * width);
    return GivenRows.of(agent)
        .then(
            given -> {
              DMatrixRMaj rows = given.rows();
              double[] numbers = new double[layout.r() + 1];
              for (int i = 0; i < rows.numRows; i++) {
                for (int j = 0; j < layout.r(); j++) {
                  numbers[j] = PooledForm.isExact(rows.unsafe_get(i, j + 1)) ? numbers[j] : 1;
                }
              }
              numbers[layout.r()] = agent.problem().positiveWeights();
              return MaskedTotals.of(
                  agent.masks(), SiteRows.weighted(rows, given.roots(), kernels), numbers);
            });
  }

  private AgentContext pooled(MaskedTotals totals) {
    ExactGram gram = totals.gram();
    if (gram == null) {
      Problem rest = Problem.of(null, agent.problem().B(0), null);
      return agent.holding(rest, pooledLayout(), new PooledForm(false, Set.of()));
    }
    int r = layout.r();
    // The means' row would mix rows of very different sizes, so it is there only where it is
    // needed.
    boolean meansFirst =
        IntStream.range(1, width)
            .anyMatch(j -> gram.hardlyVaries(j) && (j > r || !gram.isConstant(j)));
    gram.eliminate(0, meansFirst ? 1 : 0);
    gram.eliminateWithPivots(1, 1 + r);
    gram.eliminateWithPivots(1 + r, width);
    Set<Integer> inexact =
        IntStream.range(0, r).filter(j -> totals.sums()[j] > 0).boxed().collect(Collectors.toSet());
    int counted = layout.ofWeights().isEmpty() ? layout.originalRows() : (int) totals.sums()[r];
    return agent.holding(
        problem(gram, counted), pooledLayout(), new PooledForm(meansFirst, inexact));
  }

  /** Each row of the factor over √W has the total weight W. */
  private Problem problem(ExactGram gram, int counted) {
    double total = gram.firstSquare();
    if (Double.isInfinite(total * width)) {
      throw new InputException("the weights are so large that their sum overflows");
    }
    DMatrixRMaj rows = new DMatrixRMaj(width, width);
    CommonOps_DDRM.insert(gram.factorOverFirstNorm(), rows, 0, 0);
    double[] weights = new double[width];
    // A condensed row counts as often as it stands for rows, beside its weight.
    Arrays.fill(weights, total * width / layout.originalRows());
    return Problem.of(
            Dense.of(rows).columns(1, layout.r()).copy(),
            agent.problem().B(0),
            Dense.of(rows).columns(1 + layout.r(), layout.q()).copy())
        .withWeights(Dense.column(weights))
        .standingFor(layout.originalRows(), counted);
  }

  private Layout pooledLayout() {
    return BlockLayout.condensed(layout, atRoot(width), true, atRoot(layout.originalRows()));
  }

  private Partition atRoot(int rows) {
    int[] boundaries = new int[layout.agents() + 1];
    Arrays.fill(boundaries, agent.graph().root(), boundaries.length, rows);
    return new ListedPartition(boundaries);
  }

  private Answer withWarning(Answer answer, List<Integer> ofOneSite) {
    int r = layout.r();
    String columns =
        ofOneSite.stream()
            .map(j -> j == 0 ? "the weights" : j <= r ? "A's column " + j : "F's column " + (j - r))
            .collect(Collectors.joining(", "));
    String counting =
        agent.settings().get(StandardOptions.INTERCEPT) ? " (column 1 is the intercept)" : "";
    return ofOneSite.isEmpty()
        ? answer
        : answer.withWarning(
            "Masks do not hide a total that is one site's own. Only one site has anything but 0 in: %s%s."
                .formatted(columns, counting));
  }
}
