package axb.regression.internal.formula;

import axb.algorithms.InputException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a formula's names, numbers and signs, and points at the place of a mistake. */
final class FormulaScanner {
  static final Pattern NAME =
      Pattern.compile("(?:[\\p{L}_]|\\.(?=[\\p{L}_.]))[\\p{L}\\p{M}\\p{N}_.]*");

  private static final Pattern QUOTED = Pattern.compile("`(?:[^`\\\\]++|\\\\.)*+`");
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
  private static final int DEEPEST = 200;
  private static final int SHOWN = 60;

  private final String text;
  private int position;
  private int depth;

  FormulaScanner(String text) {
    this.text = text;
  }

  /** Returns the place of whatever comes next, after any blanks. */
  int place() {
    while (position < text.length() && isBlank(text.charAt(position))) {
      position++;
    }
    return position;
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  boolean atEnd() {
    return place() == text.length();
  }

  boolean sees(String sign) {
    return text.startsWith(sign, place());
  }

  boolean take(String sign) {
    boolean seen = sees(sign);
    position += seen ? sign.length() : 0;
    return seen;
  }

  boolean takePower() {
    return take("^") || take("**");
  }

  /** Takes a dot that stands alone, and is not the start of a name. */
  boolean takeDot() {
    return sees(".") && !seesName() && take(".");
  }

  private boolean seesName() {
    return NAME.matcher(text).region(position, text.length()).lookingAt();
  }

  /** Takes a name, with or without backticks, if one comes next. */
  @Nullable String name() {
    if (!sees("`")) {
      return match(NAME);
    }
    int start = position;
    String quoted = match(QUOTED);
    if (quoted == null) {
      throw mistake(start, "this backtick is not closed");
    }
    return quoted.substring(1, quoted.length() - 1).replaceAll("\\\\([`\\\\])", "$1");
  }

  /** Takes a number, if one comes next. */
  @Nullable Double number() {
    int start = place();
    String digits = match(NUMBER);
    if (digits == null) {
      return null;
    }
    if (seesName()) {
      throw mistake(start, "a name that starts with a digit needs backticks, as in `2nd`");
    }
    double value = Double.parseDouble(digits);
    if (Double.isInfinite(value)) {
      throw mistake(start, "this number is too large");
    }
    return value;
  }

  private @Nullable String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(place(), text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    position = matcher.end();
    return matcher.group();
  }

  /** Reads what stands between the parenthesis that comes next and its partner. */
  <T> T parenthesised(Supplier<T> content) {
    int start = place();
    take("(");
    T result = nested(content);
    if (atEnd()) {
      throw mistake(start, "this parenthesis is not closed");
    }
    if (!take(")")) {
      throw unexpected("an operator or ')'");
    }
    return result;
  }

  /** Reads one level deeper, within a limit that keeps the recursion off the end of the stack. */
  <T> T nested(Supplier<T> content) {
    if (++depth > DEEPEST) {
      throw mistake(place(), "the formula is nested too deeply");
    }
    T result = content.get();
    depth--;
    return result;
  }

  /** Refuses what comes next, with advice where it is a part of R's language that axb lacks. */
  InputException unexpected(String expected) {
    if (atEnd()) {
      return mistake(position, "expected " + expected + ", but the formula ends");
    }
    String reason =
        switch (text.charAt(position)) {
          case '|' -> "random effects and conditions with '|' are not supported";
          case '%' -> "operators with '%' are not supported; for b %in% a, write a:b";
          case '<', '>', '=', '!' -> "a comparison goes in I(), as in I(x >= 65) or I(x == 0)";
          case '&' -> "'&' is not supported; multiply the comparisons, as in I((x > 0) * (x < 9))";
          case ',' ->
              text.substring(position).matches("(?s), *(Treatment|levels|contr).*")
                  ? "the baseline is the first level in sorted order, and cannot be chosen"
                  : "terms are joined by '+', and a function takes one argument";
          case '"', '\'' -> "words in quotes are not supported; an odd name goes in backticks";
          case '~' -> "expected " + expected + "; a formula has one '~', after the response";
          case ')', '(', '+', '-', '*', '/', ':', '^' -> "expected " + expected;
          default -> "expected " + expected + "; a name with blanks or signs needs backticks";
        };
    return mistake(position, reason);
  }

  /** Returns an error that shows the text around a place, with a caret under it. */
  InputException mistake(int place, String reason) {
    int from = Math.max(0, place - SHOWN);
    int to = Math.min(text.length(), place + SHOWN);
    String before = (from > 0 ? "..." : "") + text.substring(from, place);
    String line = before + text.substring(place, to) + (to < text.length() ? "..." : "");
    return new InputException(
        "formula, character "
            + (text.codePointCount(0, place) + 1)
            + ": "
            + reason
            + "\n  "
            + line.replaceAll("\\p{Cc}", " ")
            + "\n  "
            + " ".repeat(before.codePointCount(0, before.length()))
            + "^");
  }
}
