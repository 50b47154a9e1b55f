package axb.algorithms.internal.method.formula;

import axb.algorithms.internal.kernel.PlainProduct;
import axb.algorithms.internal.kernel.Strides;
import java.util.Arrays;

/**
 * An {@link Operation} whose matrices are offsets in one array. Each rounds exactly as its namesake
 * does. It is an abstract class because calls through an interface are slower.
 */
abstract class PackedOperation {
  abstract void run(double[] all);

  /** Sets or adds a·X + b·Y. */
  static PackedOperation multiples(
      double a, int x, double b, int y, boolean add, int sum, int size) {
    return new PackedOperation() {
      @Override
      void run(double[] all) {
        for (int k = 0; k < size; k++) {
          double term = a * all[x + k] + b * all[y + k];
          all[sum + k] = add ? all[sum + k] + term : term;
        }
      }
    };
  }

  /** Sets or adds c·Σⱼ aᵢⱼ(Vᵢ − Vⱼ), two neighbours at a time. */
  static PackedOperation differences(Operation.Differences original, int v, int sum) {
    double c = original.c();
    FlowInbox inbox = original.inbox();
    int place = original.place();
    int rows = original.V().numRows;
    int columns = original.V().numCols;
    boolean add = original.add();
    return new PackedOperation() {
      @Override
      void run(double[] all) {
        double[] weights = inbox.weights();
        if (weights.length == 0 && !add) {
          Arrays.fill(all, sum, sum + rows * columns, 0);
        }
        for (int j = 0; j < weights.length; j += 2) {
          boolean pair = j + 1 < weights.length;
          double[] x = inbox.entries(j, place, rows, columns);
          double[] y = pair ? inbox.entries(j + 1, place, rows, columns) : x;
          twoNeighbours(all, c * weights[j], x, pair ? c * weights[j + 1] : 0, y, add || j > 0);
        }
      }

      private void twoNeighbours(
          double[] all, double a, double[] x, double b, double[] y, boolean started) {
        for (int k = 0; k < rows * columns; k++) {
          double term = a * (all[v + k] - x[k]) + b * (all[v + k] - y[k]);
          all[sum + k] = started ? all[sum + k] + term : term;
        }
      }
    };
  }

  static PackedOperation multiplication(PlainProduct product) {
    return new PackedOperation() {
      @Override
      void run(double[] all) {
        product.run(all, all, all);
      }
    };
  }

  /** Sets or adds c·V, for windows of this shape. */
  static PackedOperation windowMultiple(
      double c, Strides V, boolean add, Strides sum, int rows, int columns) {
    return new PackedOperation() {
      @Override
      void run(double[] all) {
        for (int i = 0; i < rows; i++) {
          for (int j = 0; j < columns; j++) {
            all[sum.at(i, j)] = (add ? all[sum.at(i, j)] : 0) + c * all[V.at(i, j)];
          }
        }
      }
    };
  }
}
