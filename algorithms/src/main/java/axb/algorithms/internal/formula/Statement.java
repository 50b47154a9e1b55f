package axb.algorithms.internal.formula;

import axb.algorithms.internal.formula.Summand.Laplacian;
import axb.algorithms.internal.formula.Summand.Multiple;
import axb.algorithms.internal.formula.Summand.Product;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/** One formula, ready to be evaluated again and again without allocating. */
final class Statement implements Runnable {
  /** Entrywise terms are added strip by strip, so that the target stays in the fastest cache. */
  private static final int STRIP = 1024;

  private final Kernels kernels;
  private final Dense target;
  private final boolean adds;
  private final Multiple[] aligned;
  private final Multiple[] shifted;
  private final double[] laplacianFactors;
  private final Shared[] laplacians;
  private final Product[] products;

  Statement(Equation equation, Map<DMatrixRMaj, Shared> shared, Kernels kernels) {
    this.kernels = kernels;
    this.target = equation.target();
    this.adds = equation.adds();
    List<Multiple> multiples = equation.terms(Multiple.class);
    this.aligned = multiples.stream().filter(this::isAligned).toArray(Multiple[]::new);
    this.shifted = multiples.stream().filter(term -> !isAligned(term)).toArray(Multiple[]::new);
    List<Laplacian> terms = equation.terms(Laplacian.class);
    this.laplacianFactors = terms.stream().mapToDouble(Laplacian::c).toArray();
    this.laplacians =
        terms.stream().map(term -> shared.get(term.V().storage())).toArray(Shared[]::new);
    this.products = equation.terms(Product.class).toArray(Product[]::new);
  }

  private boolean isAligned(Multiple term) {
    return target.whole() && term.V().whole();
  }

  @Override
  public void run() {
    boolean started = adds;
    if (aligned.length + laplacians.length > 0) {
      int size = target.rows() * target.columns();
      for (int from = 0; from < size; from += STRIP) {
        strip(target.storage().data, from, Math.min(size, from + STRIP));
      }
      started = true;
    }
    for (Product product : products) {
      kernels.multiply(product.c(), product.U(), product.V(), started, target);
      started = true;
    }
    if (!started) {
      target.clear();
    }
    for (Multiple term : shifted) {
      term.V().addTo(term.c(), target);
    }
  }

  private void strip(double[] sum, int from, int to) {
    if (!adds) {
      Arrays.fill(sum, from, to, 0);
    }
    for (Multiple term : aligned) {
      double c = term.c();
      double[] v = term.V().storage().data;
      for (int k = from; k < to; k++) {
        sum[k] += c * v[k];
      }
    }
    for (int term = 0; term < laplacians.length; term++) {
      laplacians[term].addLaplacian(laplacianFactors[term], sum, from, to);
    }
  }
}
