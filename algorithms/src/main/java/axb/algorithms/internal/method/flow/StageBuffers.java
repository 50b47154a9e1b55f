package axb.algorithms.internal.method.flow;

import axb.algorithms.internal.kernel.Entrywise;
import axb.algorithms.internal.method.formula.FlowVariable;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of one variable. They rotate, so that the point of the evaluation that has just
 * ended, which a neighbour may still be reading, stays as it is until the next exchange is over.
 */
final class StageBuffers {
  private final FlowVariable slot;
  private final boolean inPlace;
  private final double @Nullable [] sum;
  private DMatrixRMaj z;
  private DMatrixRMaj next;
  private DMatrixRMaj spare;

  /** With {@code inPlace}, the formulas write the rate k into the buffer of the next point. */
  StageBuffers(FlowVariable slot, Tableau tableau, boolean inPlace) {
    this.slot = slot;
    this.inPlace = inPlace;
    this.z = slot.value();
    this.next = inPlace ? DMatrixRMaj.wrap(z.numRows, z.numCols, slot.rate().data) : z.createLike();
    this.spare = tableau.stages() > 1 ? z.createLike() : z;
    this.sum = tableau.sumsStages() ? new double[z.data.length] : null;
  }

  FlowVariable slot() {
    return slot;
  }

  /** Adds hb·k to the sum of the stages, and moves to the next, z + ha·k. */
  void prepare(double hb, double ha) {
    boolean first = slot.value().equals(z);
    if (sum != null) {
      step(first ? z.data : sum, hb, sum);
    }
    step(z.data, ha, next.data);
    move(first ? spare : slot.value());
  }

  /** Adds hb·k to the sum of the stages, which becomes z. An iteration's k is the next z itself. */
  void finish(double hb) {
    if (slot.iterates()) {
      replaceByRate(1);
      return;
    }
    step(sum == null ? z.data : sum, hb, next.data);
    spare = z;
    z = next;
    move(slot.value());
  }

  /** Replaces z by c·k. */
  void replaceByRate(double c) {
    double[] k = slot.rate().data;
    for (int i = 0; i < k.length; i++) {
      next.data[i] = c * k[i];
    }
    z = next;
    move(slot.value());
  }

  private void step(double[] from, double h, double[] to) {
    double[] k = slot.rate().data;
    Entrywise.combine(1, from, h, k, to, 0, k.length);
  }

  private void move(DMatrixRMaj free) {
    slot.use(next);
    next = free;
    if (inPlace) {
      slot.rate().data = free.data;
    }
  }
}
