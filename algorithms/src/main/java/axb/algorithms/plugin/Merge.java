package axb.algorithms.plugin;

import axb.algorithms.Graph;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Entrywise;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrixRMaj;

/** How one entry of a tally joins an agent's share with those of its subtrees. */
interface Merge {
  /** Returns the share of this agent's subtree. It may reuse the children's matrices. */
  DMatrixRMaj with(List<DMatrixRMaj> children);

  /** Turns the share of the whole tree into the total. */
  default DMatrixRMaj atRoot(DMatrixRMaj merged) {
    return merged;
  }

  /** Only leaves allocate, so a long chain of agents needs one matrix, not one each. */
  static Merge sum(int rows, int columns, Consumer<DMatrixRMaj> addOwn) {
    return children -> {
      DMatrixRMaj sum = children.isEmpty() ? new DMatrixRMaj(rows, columns) : children.get(0);
      children.stream().skip(1).forEach(child -> Entrywise.add(1, child, sum));
      addOwn.accept(sum);
      return sum;
    };
  }

  static Merge sum(DMatrixRMaj own) {
    return children -> {
      children.forEach(child -> Entrywise.add(1, child, own));
      return own;
    };
  }

  static Merge entrywise(DMatrixRMaj own, DoubleBinaryOperator join) {
    return children -> {
      for (DMatrixRMaj child : children) {
        for (int k = 0; k < own.getNumElements(); k++) {
          own.data[k] = join.applyAsDouble(own.data[k], child.data[k]);
        }
      }
      return own;
    };
  }

  static Merge rows(Graph graph, int id, Partition parts, DMatrixRMaj own) {
    return new Stack(graph, parts, checked(id, parts, own), false);
  }

  static Merge columns(Graph graph, int id, Partition parts, DMatrixRMaj own) {
    return new Stack(graph, parts, checked(id, parts, Dense.of(own).t().copy()), true);
  }

  private static DMatrixRMaj checked(int id, Partition parts, DMatrixRMaj own) {
    if (own.numRows != parts.size(id)) {
      throw new IllegalArgumentException(
          "agent " + id + " gives " + own.numRows + " rows or columns, not " + parts.size(id));
    }
    return own;
  }

  /** Rows pile up in the tree's preorder, with no padding, and the root sorts them by agent. */
  record Stack(Graph graph, Partition parts, DMatrixRMaj own, boolean transposed) implements Merge {
    @Override
    public DMatrixRMaj with(List<DMatrixRMaj> children) {
      if (children.isEmpty()) {
        return own;
      }
      int rows = own.numRows + children.stream().mapToInt(child -> child.numRows).sum();
      DMatrixRMaj pile = new DMatrixRMaj(rows, own.numCols);
      int at = own.getNumElements();
      System.arraycopy(own.data, 0, pile.data, 0, at);
      for (DMatrixRMaj child : children) {
        System.arraycopy(child.data, 0, pile.data, at, child.getNumElements());
        at += child.getNumElements();
      }
      return pile;
    }

    @Override
    public DMatrixRMaj atRoot(DMatrixRMaj pile) {
      int width = pile.numCols;
      DMatrixRMaj sorted = new DMatrixRMaj(pile.numRows, width);
      Deque<Integer> pending = new ArrayDeque<>(List.of(graph.root()));
      for (int at = 0; !pending.isEmpty(); ) {
        int agent = pending.pop();
        int count = parts.size(agent) * width;
        System.arraycopy(pile.data, at, sorted.data, parts.offset(agent) * width, count);
        at += count;
        List<Integer> children = graph.children(agent);
        for (int k = children.size() - 1; k >= 0; k--) {
          pending.push(children.get(k));
        }
      }
      return transposed ? Dense.of(sorted).t().copy() : sorted;
    }
  }
}
