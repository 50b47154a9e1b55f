package axb.algorithms.internal.operator;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds rows that are lost in the rounding of long ones, where those are too few to settle X. That
 * looks like a dependence among the columns, and a method may end with an X that ignores the short
 * rows.
 */
public final class GradedRows {
  /** In a matrix with unit columns, a row below this length may be lost in the others' rounding. */
  private static final double SHORT = 1e-12;

  private GradedRows() {}

  /** Adds a warning to an answer if A has such rows, or B such columns. It takes one sum. */
  public static Step<Answer> check(ScaledProblem problem, Answer answer) {
    Tally tally = problem.agent().tree().tally();
    UnaryOperator<Answer> warn = enter(problem, tally);
    return tally.total().map(done -> warn.apply(answer));
  }

  /** Enters the sum, and returns what adds the warning afterwards. */
  static UnaryOperator<Answer> enter(ScaledProblem problem, Tally tally) {
    if (problem.terms().size() > 1) {
      return answer -> answer;
    }
    BooleanSupplier inA = enter(problem.A(), tally);
    BooleanSupplier inB = enter(problem.Bt(), tally);
    return answer -> {
      if (inA.getAsBoolean()) {
        return answer.withWarning(warning("rows of A"));
      }
      return inB.getAsBoolean() ? answer.withWarning(warning("columns of B")) : answer;
    };
  }

  private static BooleanSupplier enter(Factor M, Tally tally) {
    PooledForm pooled = M.pooled();
    if (M.isIdentity() || (pooled != null && pooled.evenRows())) {
      return () -> false;
    }
    Supplier<DMatrixRMaj> counts;
    if (M.byRows()) {
      counts = tally.sum(count(M.block().t().columnNorms()));
    } else {
      Supplier<DMatrixRMaj> lengths = M.t().columnNorms(tally);
      counts = () -> count(lengths.get().data);
    }
    return () -> counts.get().get(0) > 0 && counts.get().get(1) < M.columns();
  }

  /** Returns the numbers of short and of long rows. */
  private static DMatrixRMaj count(double[] lengths) {
    int shortRows = 0;
    int longRows = 0;
    for (double length : lengths) {
      shortRows += length > 0 && length < SHORT ? 1 : 0;
      longRows += length >= SHORT ? 1 : 0;
    }
    return Dense.row(shortRows, longRows);
  }

  private static String warning(String rows) {
    return "a few "
        + rows
        + " are over 1e12 times as large as the others, which rounding may then hide, so X may"
        + " not fit them. Check those for a wrong unit or a code for a missing value.";
  }
}
