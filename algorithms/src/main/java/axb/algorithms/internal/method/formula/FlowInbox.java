package axb.algorithms.internal.method.formula;

import axb.algorithms.plugin.Message;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** What an agent believes of its neighbours after one phase's exchange. */
final class FlowInbox {
  /** Where the neighbours' copies of one matrix are found. */
  record Place(FlowInbox inbox, int index) {}

  private double[] weights = {};
  private Message[] messages = {};

  /** Takes each neighbour's message, and the edges' present weights. */
  void take(List<Message> received, double[] present) {
    weights = present;
    if (messages.length != present.length) {
      messages = new Message[present.length];
    }
    for (int j = 0; j < messages.length; j++) {
      messages[j] = received.get(j);
    }
  }

  double[] weights() {
    return weights;
  }

  /** Returns the entries of a neighbour's matrix, which must have this shape. */
  double[] entries(int neighbour, int place, int rows, int columns) {
    DMatrixRMaj V = messages[neighbour].get(place);
    if (V.numRows != rows || V.numCols != columns) {
      throw misfit(V, rows, columns);
    }
    return V.data;
  }

  private static IllegalStateException misfit(DMatrixRMaj V, int rows, int columns) {
    return new IllegalStateException(
        "a Laplacian needs one shape at all agents, but a neighbour sent %sx%s for %sx%s"
            .formatted(V.numRows, V.numCols, rows, columns));
  }
}
