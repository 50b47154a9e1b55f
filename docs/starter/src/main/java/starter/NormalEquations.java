package starter;

import axb.algorithms.InputException;
import axb.algorithms.Structure;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Method;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Solves AX = F by the normal equations, (Σ AᵢᵀAᵢ)X = Σ AᵢᵀFᵢ, with one sum over the tree. */
public final class NormalEquations implements Method {
  @Override
  public String name() {
    return "normal";
  }

  @Override
  public boolean supports(Structure structure) {
    return structure == Structure.RRR;
  }

  @Override
  public Step<Answer> solve(Agent agent) {
    if (!(agent.blocks().A() instanceof DMatrixRMaj A
        && agent.blocks().F() instanceof DMatrixRMaj F
        && agent.blocks().B() == null)) {
      throw new InputException("normal needs dense blocks of A and F at every agent, and no B");
    }
    Tally tally = agent.tree().tally();
    Supplier<DMatrixRMaj> AtA = tally.sum(CommonOps_DDRM.multTransA(A, A, null));
    Supplier<DMatrixRMaj> AtF = tally.sum(CommonOps_DDRM.multTransA(A, F, null));
    return tally.total().map(done -> Answer.of(solve(AtA.get(), AtF.get()), 0));
  }

  private static DMatrixRMaj solve(DMatrixRMaj M, DMatrixRMaj G) {
    DMatrixRMaj X = G.createLike();
    CommonOps_DDRM.solve(M, G, X);
    return X;
  }
}
