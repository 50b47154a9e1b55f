package axb.algorithms.internal.method.lsqr;

import axb.algorithms.internal.collective.Root;
import axb.algorithms.internal.collective.Sums;
import axb.algorithms.internal.kernel.Block;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.kernel.Sparse;
import axb.algorithms.internal.method.lsqr.Lsqr.Ending;
import axb.algorithms.internal.operator.Factor;
import axb.algorithms.internal.operator.Oriented;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import axb.algorithms.plugin.Tree;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/**
 * min ‖Â·X̂·B̂ − G‖ for a G that is split as F is, as min ‖Â·Y − G‖ and then min ‖B̂ᵀX̂ᵀ − Yᵀ‖. The
 * work depends on the sum of the two condition numbers, not on their product.
 */
final class TwoSided implements Sides {
  /** A factor M as LSQR multiplies by it: N is M if that is split by rows, and else Mᵀ. */
  private record SplitFactor(Block N, Kernels kernels, double rankThreshold)
      implements Bidiagonalization.SplitMatrix {
    @Override
    public int ownRows() {
      return N.rows();
    }

    @Override
    public int columns() {
      return N.columns();
    }

    @Override
    public Step<Step.Unit> addProduct(DMatrixRMaj t, DMatrixRMaj s) {
      N.multiplyAdd(kernels, 1, Dense.of(t).t(), Dense.of(s).t());
      return Step.done();
    }

    @Override
    public Step<Supplier<DMatrixRMaj>> enterTransposedProduct(Tally last, DMatrixRMaj s) {
      Supplier<Dense> product = Sums.product(last, kernels, N.t(), Dense.of(s).t());
      return Step.done(() -> product.get().storage());
    }

    /** One pass serves one vector, and needs room for this agent's whole share of the sum. */
    @Override
    public Step<Supplier<DMatrixRMaj>> bothProducts(DMatrixRMaj t, DMatrixRMaj s, Tally last) {
      boolean fits = t.numRows == 1 && N.columns() <= Sums.ROOM * N.rows();
      return fits && N instanceof Sparse sparse && sparse.transposed()
          ? Step.done(last.sum(Dense.row(sparse.bothProducts(t.data, s.data))))
          : Bidiagonalization.SplitMatrix.super.bothProducts(t, s, last);
    }
  }

  private final Oriented oriented;
  private final Tree tree;
  private final Factor A;
  private final Factor Bt;
  private final Factor F;
  private final Plan plan;
  private final double unitOfF;

  TwoSided(Oriented oriented, Plan plan) {
    this(oriented, plan, oriented.unitOfF());
  }

  /** Prepares for a right-hand side that is the user's divided by {@code unitOfF}. */
  TwoSided(Oriented oriented, Plan plan, double unitOfF) {
    this.oriented = oriented;
    this.tree = oriented.tree();
    this.A = oriented.problem().A();
    this.Bt = oriented.problem().Bt();
    this.F = oriented.problem().F();
    this.plan = plan;
    this.unitOfF = unitOfF;
  }

  @Override
  public Step<Solution> solve(Loop loop) {
    return solve(F.block().dense(), unitOfF, loop);
  }

  /** Solves for G/unit, given this agent's rows of G. */
  Step<Solution> solve(Dense G, double unit, Loop loop) {
    Step<Dense> given =
        A.byRows() && !A.isIdentity() ? Step.done(G) : Root.gather(tree, F.parts(), G.copy());
    if (A.isIdentity()) {
      return given.then(Y -> second(Y, unit, new Past(true, 0, Ending.NONE), loop));
    }
    Lsqr side = side(Past.NOTHING);
    return given.then(g -> side.start(g, unit)).then(started -> finish(side, Past.NOTHING, loop));
  }

  private Step<Solution> second(Dense Y, double unit, Past past, Loop loop) {
    if (Bt.isIdentity()) {
      return shared(Y, past);
    }
    Step<Dense> given = Bt.byRows() ? Root.share(tree, Y.t()).map(Bt::ownRows) : Step.done(Y.t());
    Lsqr side = side(past);
    return given.then(g -> side.start(g, unit)).then(started -> finish(side, past, loop));
  }

  @Override
  public Lsqr side(Past past) {
    Factor M = factor(past);
    Block N = M.byRows() ? M.block() : M.block().t();
    int sides = past.second() ? A.columns() : F.columns();
    return new Lsqr(
        tree, new SplitFactor(N, plan.kernels(), M.rankThreshold()), M.byRows(), sides, plan);
  }

  @Override
  public Step<Solution> finish(Lsqr side, Past past, Loop loop) {
    long reserve = past.second() || Bt.isIdentity() ? 0 : plan.reserve();
    long limit = Math.max(0, plan.limit() - reserve - past.iterations());
    return loop.run(side, past, limit)
        .then(done -> atRoot(factor(past), side.solution()))
        .then(
            Y ->
                past.second()
                    ? shared(Y.t(), past.after(side))
                    : second(Y, 1, past.after(side), loop));
  }

  private Step<Dense> atRoot(Factor M, Dense own) {
    return M.byRows()
        ? Step.done(Root.only(tree, () -> own))
        : Root.gather(tree, M.parts(), own.copy());
  }

  private Step<Solution> shared(Dense scaledX, Past past) {
    return oriented.shareInUserUnits(scaledX, unitOfF).map(X -> new Solution(X, past.ending()));
  }

  private Factor factor(Past past) {
    return past.second() ? Bt : A;
  }

  @Override
  public double unitOfF() {
    return unitOfF;
  }

  /** There is no X̂ until the last side is at work. */
  @Override
  public double entry(Lsqr side, Past past, int i, int j) {
    if (!past.second() && !Bt.isIdentity()) {
      return Double.NaN;
    }
    boolean turned = oriented.transposed() != past.second();
    Factor M = factor(past);
    Dense own = side.iterate();
    int row = (turned ? j : i) - (M.byRows() ? 0 : M.offset());
    return row >= 0 && row < own.rows() ? own.get(row, turned ? i : j) : 0;
  }
}
