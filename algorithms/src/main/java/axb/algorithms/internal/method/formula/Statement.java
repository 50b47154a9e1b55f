package axb.algorithms.internal.method.formula;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.method.formula.Summand.Laplacian;
import axb.algorithms.internal.method.formula.Summand.Multiple;
import axb.algorithms.internal.method.formula.Summand.Product;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;

/** Takes one formula apart into operations. The first sets the target, and the others add to it. */
final class Statement {
  private final FormulaLine line;
  private final Dense target;
  private final List<Runnable> operations = new ArrayList<>();

  private Statement(FormulaLine line) {
    this.line = line;
    this.target = line.target();
  }

  static List<Runnable> operations(
      FormulaLine line, Map<DMatrixRMaj, FlowInbox.Place> shared, Kernels kernels) {
    Statement statement = new Statement(line);
    statement.entrywise(shared);
    statement.products(kernels);
    statement.others();
    return statement.operations;
  }

  private boolean started() {
    return line.adds() || !operations.isEmpty();
  }

  private boolean isAligned(Multiple term) {
    return target.whole() && term.V().whole();
  }

  private void entrywise(Map<DMatrixRMaj, FlowInbox.Place> shared) {
    DMatrixRMaj sum = target.storage();
    List<Multiple> aligned = line.terms(Multiple.class).stream().filter(this::isAligned).toList();
    for (int k = 0; k < aligned.size(); k += 2) {
      Multiple x = aligned.get(k);
      Multiple y = k + 1 < aligned.size() ? aligned.get(k + 1) : new Multiple(0, x.V());
      operations.add(
          new Operation.Multiples(x.c(), x.V().storage(), y.c(), y.V().storage(), started(), sum));
    }
    for (Laplacian term : line.terms(Laplacian.class)) {
      DMatrixRMaj V = term.V().storage();
      FlowInbox.Place place = Objects.requireNonNull(shared.get(V));
      operations.add(
          new Operation.Differences(term.c(), V, place.inbox(), place.index(), started(), sum));
    }
  }

  private void products(Kernels kernels) {
    for (Product term : line.terms(Product.class)) {
      operations.add(
          new Operation.Multiplication(kernels, term.c(), term.U(), term.V(), started(), target));
    }
  }

  private void others() {
    // The lambdas must not hold this object, or each agent would keep its formulas in memory.
    Dense sum = target;
    for (Summand.DiagonalProduct term : line.terms(Summand.DiagonalProduct.class)) {
      clearUnlessStarted();
      operations.add(() -> term.D().multiplyAdd(term.c(), term.V(), sum, term.transposed()));
    }
    for (Multiple term : line.terms(Multiple.class)) {
      if (!isAligned(term)) {
        operations.add(new Operation.WindowMultiple(term.c(), term.V(), started(), sum));
      }
    }
    clearUnlessStarted();
    for (Summand.Varying term : line.terms(Summand.Varying.class)) {
      operations.add(() -> term.V().addTo(term.c().getAsDouble(), sum));
    }
  }

  private void clearUnlessStarted() {
    if (!started()) {
      operations.add(target::clear);
    }
  }
}
