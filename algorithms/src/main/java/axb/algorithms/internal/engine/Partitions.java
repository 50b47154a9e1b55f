package axb.algorithms.internal.engine;

import axb.algorithms.plugin.Partition;
import org.ejml.data.DMatrixRMaj;

/** The two kinds of partition. */
public final class Partitions {
  private Partitions() {}

  /** Each of n agents gets ⌊total/n⌋, and the first total mod n get one more. */
  public record Even(int total, int n) implements Partition {
    @Override
    public int offset(int agent) {
      return (agent - 1) * (total / n) + Math.min(agent - 1, total % n);
    }

    @Override
    public int size(int agent) {
      return total / n + (agent <= total % n ? 1 : 0);
    }
  }

  /** The n + 1 boundaries, kept in the matrix that carried them so that agents can share it. */
  record Listed(DMatrixRMaj boundaries) implements Partition {
    @Override
    public int offset(int agent) {
      return (int) boundaries.get(agent - 1);
    }

    @Override
    public int size(int agent) {
      return offset(agent + 1) - offset(agent);
    }

    @Override
    public int total() {
      return offset(boundaries.getNumElements());
    }
  }
}
