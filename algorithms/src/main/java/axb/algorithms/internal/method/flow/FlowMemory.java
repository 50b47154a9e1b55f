package axb.algorithms.internal.method.flow;

import axb.algorithms.Penalty;
import axb.algorithms.Structure;
import axb.algorithms.internal.method.formula.PackedFlow;
import axb.algorithms.plugin.Layout;

/** The heap that one agent of the paper's flows needs. It stands in for plug-in flows too. */
final class FlowMemory {
  private static final double OBJECTS = 12_000;

  private FlowMemory() {}

  static double bytes(
      Layout size, int agent, Tableau tableau, Penalty penalty, boolean choosesStep) {
    Structure structure = size.structure();
    double m = size.m();
    double r = size.r();
    double p = size.p();
    double q = size.q();
    double terms = size.terms();
    double F = size.ofF().size(agent) * (structure.rowsOfF() ? q : m);
    // The scratch matrices, a constant such as AᵀF for each term, and the proximal point.
    double scratch =
        structure.rowsOfA() ? terms * (structure.rowsOfB() ? 2 * r * q : m * p) : m * q;
    scratch += penalty.isNone() ? 0 : ownX(size, agent);
    // Each variable has a value, the next one and, for RK4, a stage. Unless the flow is linear, it
    // has a rate of its own too and, for RK4, the sum of the stages.
    int copies =
        penalty.isSmooth() ? (tableau.stages() > 1 ? 3 : 2) : (tableau.stages() > 1 ? 5 : 3);
    scratch += packed(size, agent, penalty, scratch);
    // The power iteration's two versions may still be held when the run makes its own.
    copies += choosesStep ? 2 : 0;
    return OBJECTS * terms
        + Double.BYTES
            * (copies * state(size, agent) + 3 * blocks(size, agent, penalty) + 2 * F + scratch);
  }

  /** A small linear flow, which has at most eight variables a term, is also kept in one array. */
  private static double packed(Layout size, int agent, Penalty penalty, double scratch) {
    double state = state(size, agent);
    boolean fits = penalty.isNone() && state <= 8.0 * size.terms() * PackedFlow.LARGEST;
    // The array has each variable three times, and the two sets of messages have it too.
    return fits ? 5 * state + blocks(size, agent, penalty) + scratch : 0;
  }

  /** Returns the entries of the agent's variables. */
  static double state(Layout size, int agent) {
    double m = size.m();
    double rq = (double) size.r() * size.q();
    double ofA = size.ofA().size(agent);
    boolean rowsOfB = size.structure().rowsOfB();
    double X = (rowsOfB ? 1 : 2) * ownX(size, agent);
    return size.structure().rowsOfA()
        ? X + size.terms() * (rowsOfB ? 4 * rq : (2 * m + ofA) * size.p())
        : X + 3 * m * size.q() + size.terms() * (ofA * size.q() + 2 * rq);
  }

  private static double ownX(Layout size, int agent) {
    return (double) size.r() * (size.structure().rowsOfB() ? size.ofB().size(agent) : size.p());
  }

  /** Returns the entries of the agent's blocks of A and B, in all terms. */
  private static double blocks(Layout size, int agent, Penalty penalty) {
    double A = (double) size.ofA().size(agent) * (size.structure().rowsOfA() ? size.r() : size.m());
    double B = (double) size.ofB().size(agent) * (size.structure().rowsOfB() ? size.q() : size.p());
    boolean dense = BoundFlow.hasDenseIdentities(size, penalty);
    double entries = 0;
    for (int k = 0; k < size.terms(); k++) {
      entries += size.term(k).identityA() && !dense ? size.m() : A;
      entries += size.term(k).identityB() && !dense ? size.p() : B;
    }
    return entries;
  }
}
