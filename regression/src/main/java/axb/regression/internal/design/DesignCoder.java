package axb.regression.internal.design;

import axb.io.TableReader;
import axb.regression.internal.design.Predictor.Kind;
import axb.regression.internal.formula.Expression;
import axb.regression.internal.formula.Expression.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Codes a table's rows in a design's columns. A level that the design lacks is refused. */
public sealed interface DesignCoder {
  /** Moves to the next row, if there is one. */
  boolean next();

  /** Whether the row has all predictors. If not, {@link #row} means nothing. */
  boolean complete();

  /** Returns the unweighted row, in an array that the next row reuses. */
  double[] row();

  /** Whether the table has the columns of the response. */
  boolean hasResponse();

  /** Returns the row's response, or NaN if it has none. */
  double response();

  /** Returns the row's weight: 1 without a column of weights, and NaN where that is missing. */
  double weight();

  /** The rows that went into the fit. */
  final class OfSite implements DesignCoder {
    private final UsedRows rows;
    private final DesignRow coded;

    OfSite(Design design, String site, TableReader table) {
      List<Kind> kinds = design.saved().predictors().stream().map(Predictor::kind).toList();
      this.rows = new UsedRows(design.terms(), kinds, design.weights(), table);
      this.coded = new DesignRow(design, rows.variables(), kinds, site);
    }

    @Override
    public boolean next() {
      boolean more = rows.next();
      if (more) {
        coded.fill();
      }
      return more;
    }

    @Override
    public boolean complete() {
      return true;
    }

    @Override
    public double[] row() {
      return coded.row();
    }

    @Override
    public boolean hasResponse() {
      return true;
    }

    @Override
    public double response() {
      return rows.response();
    }

    @Override
    public double weight() {
      return rows.weight();
    }
  }

  /** All rows of a table, which need not have the response or the weights. */
  final class OfNewRows implements DesignCoder {
    private final TableReader table;
    private final int count;
    private final RowVariables predictors;
    private final DesignRow coded;
    private final @Nullable RowVariables response;
    private final @Nullable RowVariables weight;
    private boolean complete;

    OfNewRows(Design design, TableReader table) {
      List<Kind> kinds =
          design.saved().predictors().stream()
              .map(predictor -> predictor.kind() == Kind.SITE ? Kind.CATEGORY : predictor.kind())
              .toList();
      String weights = design.weights();
      this.table = table;
      this.count = kinds.size();
      this.predictors = new RowVariables(table, design.terms().variables(), kinds);
      expectLevels(design, table);
      this.coded = new DesignRow(design, predictors, kinds, "");
      this.response = ifPresent(design.terms().response(), table);
      this.weight = weights == null ? null : ifPresent(new Cell(weights), table);
    }

    /** A model of data frames may have a level, such as NA, that text would not be read as. */
    private static void expectLevels(Design design, TableReader table) {
      List<Expression> variables = design.terms().variables();
      for (int v = 0; v < variables.size(); v++) {
        List<String> levels = design.saved().predictors().get(v).levels();
        if (!levels.isEmpty() && variables.get(v).withoutCategory() instanceof Cell cell) {
          table.expectLevels(table.column(cell.column()), levels);
        }
      }
    }

    private static @Nullable RowVariables ifPresent(Expression number, TableReader table) {
      return number.columns().allMatch(table.names()::contains)
          ? new RowVariables(table, List.of(number), List.of(Kind.NUMBER))
          : null;
    }

    private static double valueOf(RowVariables number) {
      double value = number.read() ? number.unchecked(0) : Double.NaN;
      return Double.isFinite(value) ? value : Double.NaN;
    }

    @Override
    public boolean next() {
      if (!table.next()) {
        return false;
      }
      complete = predictors.read();
      if (complete) {
        for (int v = 0; v < count; v++) {
          predictors.evaluate(v);
        }
        coded.fill();
      }
      return true;
    }

    @Override
    public boolean complete() {
      return complete;
    }

    @Override
    public double[] row() {
      return coded.row();
    }

    @Override
    public boolean hasResponse() {
      return response != null;
    }

    @Override
    public double response() {
      return response == null ? Double.NaN : valueOf(response);
    }

    @Override
    public double weight() {
      return weight == null ? 1 : valueOf(weight);
    }
  }
}
