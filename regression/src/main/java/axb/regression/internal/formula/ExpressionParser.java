package axb.regression.internal.formula;

import axb.algorithms.InputException;
import axb.io.Key;
import axb.regression.internal.formula.Expression.Call;
import axb.regression.internal.formula.Expression.Cell;
import axb.regression.internal.formula.Expression.Literal;
import axb.regression.internal.formula.Expression.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Reads arithmetic, which is the language of the response and of a function's argument.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("-" | "+") signed | atom ["^" signed]
 * atom    = number | "(" inside ")" | name ["(" inside ")"]
 * inside  = sum [comparison sum]
 * </pre>
 */
final class ExpressionParser {
  private final FormulaScanner scanner;

  ExpressionParser(FormulaScanner scanner) {
    this.scanner = scanner;
  }

  private Expression inside() {
    Expression left = sum();
    String comparison = operator("<=", ">=", "==", "!=", "<", ">");
    return comparison == null ? left : new Operation(left, comparison, sum());
  }

  Expression sum() {
    return sumFrom(product());
  }

  private Expression sumFrom(Expression left) {
    String operator = operator("+", "-");
    return operator == null
        ? left
        : scanner.nested(() -> sumFrom(new Operation(left, operator, product())));
  }

  private Expression product() {
    return productFrom(signed());
  }

  private Expression productFrom(Expression left) {
    String operator = operator("*", "/");
    return operator == null
        ? left
        : scanner.nested(() -> productFrom(new Operation(left, operator, signed())));
  }

  /** Takes one of the operators and returns it, or returns null if none comes next. */
  private @Nullable String operator(String... choices) {
    for (String choice : choices) {
      if (scanner.take(choice)) {
        return choice;
      }
    }
    return null;
  }

  private Expression signed() {
    if (scanner.take("-")) {
      return new Call(FormulaFunction.MINUS, scanner.nested(this::signed));
    }
    if (scanner.take("+")) {
      return scanner.nested(this::signed);
    }
    Expression base = atom();
    return scanner.takePower() ? new Operation(base, "^", scanner.nested(this::signed)) : base;
  }

  private Expression atom() {
    if (scanner.sees("(")) {
      return new Call(FormulaFunction.PARENTHESES, scanner.parenthesised(this::inside));
    }
    Double number = scanner.number();
    if (number != null) {
      return new Literal(number);
    }
    int start = scanner.place();
    Expression named = named("a column or a number");
    if (named.isCategory()) {
      throw scanner.mistake(start, "a category can be neither the response nor part of arithmetic");
    }
    return named;
  }

  /** Reads a column or a function's call, and says what was expected if neither comes next. */
  Expression named(String expected) {
    int start = scanner.place();
    boolean quoted = scanner.sees("`");
    String name = scanner.name();
    if (name == null) {
      throw scanner.unexpected(expected);
    }
    if (quoted || !scanner.sees("(")) {
      return new Cell(name);
    }
    FormulaFunction function = FormulaFunction.named(name).orElseThrow(() -> unknown(name, start));
    return new Call(function, scanner.parenthesised(this::inside));
  }

  private InputException unknown(String function, int place) {
    String unqualified = function.replaceFirst("^(np|numpy|math)\\.", "");
    if (FormulaFunction.named(unqualified).isPresent()) {
      return scanner.mistake(place, function + "() is not supported; write " + unqualified + "()");
    }
    String advice =
        switch (function) {
          case "poly" -> "write the powers out, as in x + I(x^2)";
          case "scale", "center", "standardize", "mean", "sd", "bs", "ns", "cut" ->
              "it depends on the rows of all sites; use fixed numbers, as in I((x - 50) / 10)";
          case "offset" -> "subtract it from the response, as in y - z ~ x";
          case "cbind" -> "fit one response at a time";
          case "relevel" -> "the baseline is the first level in sorted order";
          case "ln" -> "the natural logarithm is log()";
          default -> guess(function) + "a column with parentheses in its name needs backticks";
        };
    return scanner.mistake(place, function + "() is not supported; " + advice);
  }

  /** A name that does not even start like a function is more likely a column with its unit. */
  private static String guess(String function) {
    String nearest = Key.nearest(function, FormulaFunction.names());
    return nearest.regionMatches(true, 0, function, 0, 1)
        ? "did you mean " + nearest + "()? If not, "
        : "";
  }
}
