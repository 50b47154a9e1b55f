package axb.algorithms.internal.method.admm;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Entrywise;
import java.util.Arrays;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One constraint between the agents, with its penalty ρ and a variable zⱼ for each of this agent's
 * d edges. It adds ½·weight·‖v − target‖² to the local problem, where v is the agent's side of it:
 *
 * <pre>
 *              weight   target    u
 * equal v      ρd       Σzⱼ/d     v
 * Σv = 0       ρ/d      Σzⱼ       (target − v)/d
 * </pre>
 *
 * <p>Each kind is the other's dual, so both send 2u − zⱼ along edge j, and move zⱼ towards what
 * they hear. In the first, u is the primal variable and ρ(zⱼ − u) the multiplier. In the second, zⱼ
 * − u is the part of v that crosses edge j, and ρu the multiplier.
 */
final class Coupling {
  /** An entry's movement is noise below this part of its size, or these many disturbances. */
  private static final double ROUNDING = 1e-13;

  private static final double DISTURBANCES = 10;

  private final String name;
  private final boolean sumsToZero;
  private final DMatrixRMaj rho = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj[] z;
  private final Dense u;
  private final DMatrixRMaj[] startOfZ;
  private final DMatrixRMaj startOfU;

  private Coupling(String name, boolean sumsToZero, int edges, Dense u) {
    this.name = name;
    this.sumsToZero = sumsToZero;
    this.u = u;
    this.startOfU = u.storage().createLike();
    this.z = new DMatrixRMaj[edges];
    this.startOfZ = new DMatrixRMaj[edges];
    Arrays.setAll(z, j -> startOfU.createLike());
    Arrays.setAll(startOfZ, j -> startOfU.createLike());
  }

  /** Returns the constraint that neighbours agree on a matrix, which the local solve writes. */
  static Coupling equal(String name, int edges, Dense v) {
    return new Coupling(name, false, edges, v);
  }

  /** Returns the constraint that the agents' matrices add up to zero. */
  static Coupling zeroSum(String name, int edges, int rows, int columns) {
    return new Coupling(name, true, edges, Dense.zeros(rows, columns));
  }

  boolean sumsToZero() {
    return sumsToZero;
  }

  double rho() {
    return rho.data[0];
  }

  double weight() {
    return sumsToZero ? rho() / z.length : rho() * z.length;
  }

  /** Adds a multiple of the target to a whole matrix. */
  void addTarget(double factor, Dense sum) {
    double each = sumsToZero ? factor : factor / z.length;
    for (DMatrixRMaj edge : z) {
      Entrywise.add(each, edge, sum.storage());
    }
  }

  /** Takes v − target = factor·M from the local solve, in a constraint that sums to zero. */
  void setExcess(double factor, Dense M) {
    CommonOps_DDRM.scale(-factor / z.length, M.storage(), u.storage());
  }

  DMatrixRMaj newMessage() {
    return startOfU.createLike();
  }

  /** Writes 2u − zⱼ. */
  void write(int edge, DMatrixRMaj message) {
    Entrywise.combine(2, u.storage(), -1, z[edge], message);
  }

  /** Moves zⱼ this part of the way to what the edge's other end has written. */
  void hear(int edge, DMatrixRMaj message, double relaxation) {
    Entrywise.combine(1 - relaxation, z[edge], relaxation, message, z[edge]);
  }

  /** Returns the movement since the window began, given how much a message's entries are off. */
  Movement movement(double disturbance) {
    double[] now = u.storage().data;
    double ofU = 0;
    double onEdges = 0;
    double noise = 0;
    for (int j = 0; j < z.length; j++) {
      for (int k = 0; k < now.length; k++) {
        double du = now[k] - startOfU.data[k];
        double dz = z[j].data[k] - startOfZ[j].data[k];
        double error = DISTURBANCES * disturbance + ROUNDING * Math.abs(z[j].data[k]);
        ofU += du * du;
        onEdges += (dz - du) * (dz - du);
        noise += error * error;
      }
    }
    return sumsToZero ? new Movement(onEdges, ofU, noise) : new Movement(ofU, onEdges, noise);
  }

  /** Remembers the present variables, right after a local solve. */
  void startWindow() {
    startOfU.setTo(u.storage());
    for (int j = 0; j < z.length; j++) {
      startOfZ[j].setTo(z[j]);
    }
  }

  /** Changes ρ, right after a local solve, and keeps the primal variables and the multipliers. */
  void setRho(double next) {
    double ratio = rho() / next;
    for (DMatrixRMaj edge : z) {
      Entrywise.combine(
          sumsToZero ? 1 : ratio, edge, sumsToZero ? ratio - 1 : 1 - ratio, u.storage(), edge);
    }
    rho.data[0] = next;
  }

  void addRho(Map<String, DMatrixRMaj> variables) {
    variables.put("rho." + name, rho);
  }

  void addEdgeVariables(Map<String, DMatrixRMaj> variables) {
    for (int j = 0; j < z.length; j++) {
      variables.put("z" + (j + 1) + "." + name, z[j]);
    }
  }

  /** Adds the variables as they were when the window began. */
  void addWindow(Map<String, DMatrixRMaj> memory) {
    memory.put("start.u." + name, startOfU);
    for (int j = 0; j < z.length; j++) {
      memory.put("start.z" + (j + 1) + "." + name, startOfZ[j]);
    }
  }
}
