package axb.algorithms.internal.engine;

import axb.algorithms.Problem;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.method.qr.QrMethod;
import axb.algorithms.internal.operator.PooledForm;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Partition;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Lets qr solve a tall dense problem on each agent's {@link OwnFactor} in place of its rows. The
 * scaling, the errors and the check of X then cost next to nothing. One sum decides whether that
 * would lose digits, and if so, all agents keep their rows.
 */
final class CondensedRun {
  /** With fewer entries in A, the saving does not pay for the sum. */
  private static final long FEWEST_ENTRIES = 1_000_000;

  /** Condensing pays where an agent has this many rows for each column. */
  private static final int FEWEST_ROWS_FOR_COLUMN = 16;

  /** It also factors F, which is wasted work where F is this many times as wide as A. */
  private static final int WIDEST_F = 4;

  /** A variance below this part of the mean square is near enough to where qr centres a column. */
  private static final double NARROW = 1e-7;

  private final AgentContext agent;
  private final Layout layout;
  private final int width;

  private CondensedRun(AgentContext agent) {
    this.agent = agent;
    this.layout = agent.layout();
    this.width = 1 + layout.r() + layout.q();
  }

  /** Ends with the agent that the method is to see, which is this one unless it has condensed. */
  static Step<AgentContext> of(AgentContext agent) {
    CondensedRun run = new CondensedRun(agent);
    return run.isTallAndDense() && run.isForQr(agent.layout()) && run.isForQr(run.condensedLayout())
        ? run.condense()
        : Step.done(agent);
  }

  private boolean isTallAndDense() {
    long entries = (long) layout.m() * layout.r();
    return entries >= FEWEST_ENTRIES
        && layout.m() >= (double) FEWEST_ROWS_FOR_COLUMN * width * layout.agents()
        && layout.q() <= (long) WIDEST_F * layout.r()
        && layout.terms() == 1
        && layout.storedOfA() == entries
        && layout.structure().rowsOfA()
        && layout.structure().rowsOfF()
        && layout.ofOriginalRows().isEmpty()
        && layout.ofWeights().map(layout.ofA()::equals).orElse(true)
        && !agent.settings().get(StandardOptions.MASK_MISSING);
  }

  private boolean isForQr(Layout sizes) {
    return Methods.chosen(agent.job().method(), sizes, agent.settings()) instanceof QrMethod;
  }

  private Step<AgentContext> condense() {
    OwnFactor own =
        ownRows() == 0 ? OwnFactor.empty(width) : OwnFactor.of(agent.problem(), layout.m());
    Tally tally = agent.tree().tally();
    DoubleSupplier objections = tally.sum(own.faithful() ? 0 : 1);
    Supplier<DMatrixRMaj> sums = tally.sum(own.sums());
    Supplier<DMatrixRMaj> norms = tally.norm(Dense.row(Dense.of(own.R()).columnNorms()));
    Supplier<DMatrixRMaj> others = tally.sum(own.otherThanOnes());
    return tally
        .total()
        .map(
            done ->
                objections.getAsDouble() > 0 || hasOffset(sums.get(), norms.get(), others.get())
                    ? agent
                    : agent.holding(problem(own.R()), condensedLayout(), PooledForm.ORDINARY));
  }

  /** Returns whether a column other than A's intercept hardly varies: 1 − cos² = (σ/rms)². */
  private boolean hasOffset(DMatrixRMaj sums, DMatrixRMaj norms, DMatrixRMaj otherThanOnes) {
    return IntStream.range(1, width)
        .filter(j -> j > layout.r() || otherThanOnes.get(j) > 0)
        .mapToDouble(j -> sums.get(j) / norms.get(0) / norms.get(j))
        .anyMatch(cosine -> 1 - cosine * cosine < NARROW);
  }

  private int ownRows() {
    return layout.ofA().size(agent.id());
  }

  private Problem problem(DMatrixRMaj R) {
    Problem given = agent.problem();
    boolean weighted = layout.ofWeights().isPresent();
    // A condensed row counts as often as it stands for rows, and has its weight in it already.
    DMatrixRMaj rows = R.copy();
    CommonOps_DDRM.scale(Math.sqrt((double) width / Math.max(1, ownRows())), rows);
    DMatrixRMaj weights = new DMatrixRMaj(width, 1);
    weights.fill(ownRows() == 0 ? 0 : 1);
    Problem condensed =
        Problem.of(
                Dense.of(rows).columns(1, layout.r()).copy(),
                given.B(0),
                Dense.of(rows).columns(1 + layout.r(), layout.q()).copy())
            .withWeights(weighted ? weights : null);
    return ownRows() == 0
        ? condensed
        : condensed.standingFor(ownRows(), weighted ? given.positiveWeights() : ownRows());
  }

  /** An agent without rows has zeros, so that the layout needs no list of all agents' sizes. */
  private Layout condensedLayout() {
    Partition rows = Partition.even(width * layout.agents(), layout.agents());
    return BlockLayout.condensed(layout, rows, layout.ofWeights().isPresent(), layout.ofA());
  }
}
