package axb.algorithms.internal.method.admm;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Entrywise;
import axb.algorithms.internal.kernel.Kernels;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** RRR: min ½‖AᵢY − Fᵢ‖², where the agents agree on Y, and Σᵢ(Y/n − XᵢBᵢ) = 0. */
final class RrrSolve implements LocalSolve {
  private final double n;
  private final Coupling sameY;
  private final Coupling product;
  private final RightFit fit;
  private final GramSolver solver;
  private final DMatrixRMaj AtF;
  private final Dense Y;
  private final Dense S;
  private final Dense G;

  RrrSolve(AgentData data, Unknown X) {
    Kernels kernels = data.kernels();
    int r = data.layout().r();
    int q = data.layout().q();
    RankFactors B = RankFactors.of(kernels, data.B());
    this.n = data.layout().agents();
    this.Y = Dense.zeros(r, q);
    this.S = Dense.zeros(r, q);
    this.G = Dense.zeros(r, q);
    this.sameY = Coupling.equal("Y", data.edges(), Y);
    this.product = Coupling.zeroSum("XB", data.edges(), r, q);
    this.fit = new RightFit(kernels, X, B);
    this.solver = new GramSolver(kernels, RankFactors.of(kernels, data.A()), B);
    this.AtF = data.A().t().times(kernels, data.F());
  }

  @Override
  public List<Coupling> couplings() {
    return List.of(sameY, product);
  }

  @Override
  public void prepare() {
    fit.prepare(product.weight());
    solver.setDiagonal((sigma, tau) -> sigma * sigma + sameY.weight() + fit.mu(tau) / (n * n));
  }

  @Override
  public void solve() {
    // (AᵀA + α)Y + YM/n² = AᵀF + αb + (S + aB)M/n, where b is Y's target
    S.clear();
    product.addTarget(1, S);
    fit.pull(S, G);
    Entrywise.combine(1, AtF, 1 / n, G.storage(), G.storage());
    sameY.addTarget(sameY.weight(), G);
    solver.solve(G, Y);

    // X fits Y/n − S.
    Entrywise.combine(1 / n, Y.storage(), -1, S.storage(), S.storage());
    fit.fit(S);
    product.setExcess(1, S);
  }
}
