package axb.algorithms.internal.method.formula;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.kernel.PlainProduct;
import axb.algorithms.internal.kernel.Strides;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** Gives each matrix of a flow a place in one array, and translates the operations to match. */
final class Packing {
  private final Map<DMatrixRMaj, Integer> offsets = new HashMap<>();
  private int size;

  /** Returns whether this is an operation on small matrices, which needs no call to BLAS. */
  static boolean takes(Runnable work) {
    if (work instanceof Operation.Multiplication product) {
      return Stream.of(product.U(), product.V(), product.sum()).allMatch(M -> isSmall(M.storage()))
          && (long) product.U().rows() * product.U().columns() * product.V().columns()
              < Kernels.SMALL;
    }
    if (work instanceof Operation.WindowMultiple window) {
      return isSmall(window.V().storage()) && isSmall(window.sum().storage());
    }
    return (work instanceof Operation.Multiples multiples && isSmall(multiples.sum()))
        || (work instanceof Operation.Differences differences && isSmall(differences.sum()));
  }

  private static boolean isSmall(DMatrixRMaj M) {
    return M.getNumElements() <= PackedFlow.LARGEST;
  }

  /** Returns a matrix's offset. A matrix that is new gets the place after all others. */
  int place(DMatrixRMaj M) {
    return offsets.computeIfAbsent(M, unplaced -> reserve(M.getNumElements()));
  }

  /** Returns the offset of this many entries that belong to no matrix. */
  int reserve(int entries) {
    size += entries;
    return size - entries;
  }

  private Strides window(Dense M) {
    return Strides.of(M).shifted(place(M.storage()));
  }

  /** Translates work that it {@link #takes}. */
  PackedOperation translate(Runnable work) {
    if (work instanceof Operation.Multiples m) {
      return PackedOperation.multiples(
          m.a(),
          place(m.X()),
          m.b(),
          place(m.Y()),
          m.add(),
          place(m.sum()),
          m.sum().getNumElements());
    }
    if (work instanceof Operation.Differences d) {
      return PackedOperation.differences(d, place(d.V()), place(d.sum()));
    }
    if (work instanceof Operation.WindowMultiple w) {
      return PackedOperation.windowMultiple(
          w.c(), window(w.V()), w.add(), window(w.sum()), w.V().rows(), w.V().columns());
    }
    Operation.Multiplication p = (Operation.Multiplication) work;
    return PackedOperation.multiplication(
        new PlainProduct(
            p.c(),
            window(p.U()),
            window(p.V()),
            p.add(),
            window(p.sum()),
            p.U().rows(),
            p.U().columns(),
            p.V().columns()));
  }

  /** Returns the array, with the present entries of each matrix that has a place. */
  double[] fill() {
    double[] all = new double[size];
    offsets.forEach((M, offset) -> System.arraycopy(M.data, 0, all, offset, M.getNumElements()));
    return all;
  }
}
