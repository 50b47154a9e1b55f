package axb.regression.internal.design;

import axb.algorithms.InputException;
import axb.io.Key;
import axb.io.TableReader;
import axb.regression.internal.design.Predictor.Kind;
import axb.regression.internal.formula.Expression;
import axb.regression.internal.formula.Expression.Cell;
import axb.regression.internal.formula.Expression.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The values of some variables in a table's current row. */
final class RowVariables {
  private final TableReader table;
  private final Map<String, Source> byName = new LinkedHashMap<>();
  private final Source[] sources;
  private final RowValue[] values;
  private final double[] cells;

  /** A column that is read, once however many variables use it. */
  private static final class Source {
    final int column;
    final int slot;
    boolean asNumber;
    boolean asLevel;
    int code;
    long missing;

    Source(int column, int slot) {
      this.column = column;
      this.slot = slot;
    }
  }

  /** A variable's number, or the code of its level. Codes count from 0. */
  abstract static class RowValue {
    double number = 1;
    int code;

    abstract void update();

    String level(int ofCode) {
      return "";
    }
  }

  /** The variables' kinds say how to read them. A site counts as the number 1. */
  RowVariables(TableReader table, List<Expression> variables, List<Kind> kinds) {
    this.table = table;
    this.values = new RowValue[variables.size()];
    Arrays.setAll(values, v -> bind(variables.get(v), kinds.get(v)));
    this.sources = byName.values().toArray(Source[]::new);
    this.cells = new double[sources.length];
  }

  private RowValue bind(Expression variable, Kind kind) {
    if (kind == Kind.SITE) {
      return new Numeric(new Literal(1));
    }
    if (kind == Kind.NUMBER) {
      return new Numeric(variable);
    }
    return variable.withoutCategory() instanceof Cell cell
        ? new ColumnLevel(source(cell.column()))
        : new ComputedLevel(variable);
  }

  private Source source(String name) {
    return byName.computeIfAbsent(name, unused -> new Source(column(table, name), byName.size()));
  }

  /** Finds a column, or refuses its name with the nearest one that the table has. */
  static int column(TableReader table, String name) {
    if (table.names().contains(name)) {
      return table.column(name);
    }
    List<String> named = table.names().stream().filter(each -> !each.isEmpty()).toList();
    String advice = "no column has a name";
    if (name.equals("agent")) {
      advice = "C(agent) is the site in a fit, and new rows name their site in this column";
    } else if (!named.isEmpty()) {
      String nearest = Key.nearest(name, named);
      advice =
          sharesLetter(name, nearest)
              ? "did you mean " + new Cell(nearest).text() + "?"
              : "none has a name like it";
    }
    throw new InputException(
        table.file() + ": there is no column " + new Cell(name).text() + "; " + advice);
  }

  private static boolean sharesLetter(String a, String b) {
    String lower = b.toLowerCase(Locale.ROOT);
    return a.toLowerCase(Locale.ROOT).chars().anyMatch(letter -> lower.indexOf(letter) >= 0);
  }

  /** Reads the row's cells, and returns whether none is missing. */
  boolean read() {
    boolean complete = true;
    for (Source source : sources) {
      boolean missing = false;
      if (source.asNumber) {
        cells[source.slot] = table.number(source.column);
        missing = Double.isNaN(cells[source.slot]);
      }
      if (source.asLevel) {
        source.code = table.level(source.column);
        missing |= source.code < 0;
      }
      if (missing) {
        source.missing++;
        complete = false;
      }
    }
    return complete;
  }

  /** Computes a variable of a complete row, and refuses a number that is not finite. */
  RowValue evaluate(int variable) {
    values[variable].update();
    return values[variable];
  }

  /** Returns a variable as it was last computed. */
  RowValue get(int variable) {
    return values[variable];
  }

  /** Computes a numeric variable of a complete row, whether it is finite or not. */
  double unchecked(int variable) {
    return ((Numeric) values[variable]).function.applyAsDouble(cells);
  }

  /** Returns the rows so far in which a column was missing, for each column that had any. */
  Map<String, Long> missing() {
    Map<String, Long> missing = new LinkedHashMap<>();
    byName.forEach((name, source) -> missing.put(name, source.missing));
    missing.values().removeIf(rows -> rows == 0);
    return missing;
  }

  /** Returns the number of the current row, counted from 1. */
  long row() {
    return table.row();
  }

  /** Returns an error about a variable, with the current line and the variable's first column. */
  InputException refusal(Expression variable, String cause) {
    return variable
        .columns()
        .filter(byName::containsKey)
        .findFirst()
        .map(name -> table.refusal(table.column(name), cause))
        .orElseGet(
            () -> new InputException(table.file() + ": line " + table.line() + ": " + cause));
  }

  private class Numeric extends RowValue {
    private final Expression variable;
    private final ToDoubleFunction<double[]> function;

    Numeric(Expression variable) {
      this.variable = variable;
      variable.columns().forEach(name -> source(name).asNumber = true);
      this.function = variable.compile(name -> source(name).slot);
    }

    @Override
    void update() {
      number = function.applyAsDouble(cells);
      if (!Double.isFinite(number)) {
        String where =
            variable
                .columns()
                .distinct()
                .map(name -> name + " = " + table.text(source(name).column).strip())
                .collect(Collectors.joining(" and "));
        throw refusal(
            variable,
            variable.text() + " is not a finite number" + (where.isEmpty() ? "" : " at " + where));
      }
    }
  }

  private final class ColumnLevel extends RowValue {
    private final Source source;

    ColumnLevel(Source source) {
      this.source = source;
      source.asLevel = true;
    }

    @Override
    void update() {
      code = source.code;
    }

    @Override
    String level(int ofCode) {
      return table.levels(source.column).get(ofCode);
    }
  }

  /** A category of computed numbers, such as {@code C(floor(age/10))}. */
  private final class ComputedLevel extends Numeric {
    private final Map<Double, Integer> codes = new HashMap<>();
    private final List<String> levels = new ArrayList<>();

    ComputedLevel(Expression variable) {
      super(variable);
    }

    @Override
    void update() {
      super.update();
      // Adding 0 turns -0 into 0, so that they are one level.
      code = codes.computeIfAbsent(number + 0.0, unused -> levels.size());
      if (code == levels.size()) {
        levels.add(new Literal(number).text());
      }
      number = 1;
    }

    @Override
    String level(int ofCode) {
      return levels.get(ofCode);
    }
  }
}
