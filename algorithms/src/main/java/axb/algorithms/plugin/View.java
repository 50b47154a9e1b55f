package axb.algorithms.plugin;

import org.ejml.data.DMatrixRMaj;

/** A matrix in a flow's formulas, or a part of one. The runtime implements it. */
public interface View extends Term {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns the transpose. */
  View t();

  /** Returns the rows that a partition gives to an agent. */
  View rowsOf(Partition parts, int agent);

  /** Returns the columns that a partition gives to an agent. */
  default View columnsOf(Partition parts, int agent) {
    return t().rowsOf(parts, agent).t();
  }

  /** Returns the product of this and another matrix. */
  Term times(View right);

  /** Returns the same as {@link Term#L}. */
  Term laplacian();

  /** Returns the entries of a whole, untransposed matrix, for use inside {@link Site#run}. */
  DMatrixRMaj matrix();
}
