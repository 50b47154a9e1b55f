package axb.io.internal.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.schubfach.DoubleToDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers, correctly rounded, and writes them. NaN stands for "this is not a number". */
public final class Numerals {
  /** The longest numeral: the exact decimal expansion of any double is shorter. */
  public static final int LONGEST = 1100;

  private static final Set<String> MISSING =
      Set.of(
          ("|?|-|--|.|na|n/a|n.a.|<na>|nan|+nan|-nan|null|none|nil|missing|\\n|inf|+inf|-inf"
                  + "|infinity|+infinity|-infinity|#n/a|#na|#nv|#n/d|#n/b")
              .split("\\|", -1));

  /** A spreadsheet's #DIV/0! or #NAME?, in any of its languages. */
  private static final Pattern SHEET_ERROR = Pattern.compile("#[^\\s\\p{Lower}]{3,}[!?]");

  private static final Pattern MISSING_CODE = Pattern.compile("\\.[a-zA-Z_]");

  private static final Pattern GROUPED =
      Pattern.compile("([+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\2\\d{3}){0,9})(([.,])\\d+)?");

  private static final Pattern COMPLEX =
      Pattern.compile(
          "\\(?(?:[-+]?[\\d.,]+(?:[eE][-+]?\\d+)? ?[-+]|[-+])? ?[\\d.,]+(?:[eE][-+]?\\d+)?(?:[ij]|im)\\)?");

  private final byte[] scratch = new byte[LONGEST];
  private boolean sawMark;

  /** Returns the shortest numeral that reads back as the same bits, on any JVM in any locale. */
  public static String write(double value) {
    return DoubleToDecimal.toString(value);
  }

  /** Returns whether a cell is one of the ways of saying that there is no finite value. */
  public static boolean isMissing(String cell) {
    return cell.length() < 20
        && (MISSING.contains(tidy(cell).toLowerCase(Locale.ROOT))
            || isMissingCode(cell)
            || (cell.startsWith("#") && SHEET_ERROR.matcher(cell).matches()));
  }

  /** Returns whether a cell is one of Stata's .a to .z, or of SAS's .A to .Z and ._. */
  public static boolean isMissingCode(String cell) {
    return cell.length() == 2 && MISSING_CODE.matcher(cell).matches();
  }

  /** Returns whether a cell is a complex number as MATLAB, NumPy, R or Julia write it. */
  public static boolean isComplex(String cell) {
    return cell.length() < 100 && COMPLEX.matcher(cell).matches();
  }

  /** Reads a cell of digits, signs, this decimal mark and an exponent after E or Fortran's D. */
  public double plain(Row row, int cell, char mark) {
    byte itsMark = row.marks[cell];
    if (itsMark == mark || itsMark == Row.WHOLE) {
      sawMark = itsMark == mark;
      return row.values[cell];
    }
    return plain(row.bytes, row.from[cell], row.to[cell], mark);
  }

  private double plain(byte[] bytes, int from, int to, char mark) {
    int length = to - from;
    if (length == 0 || length > LONGEST) {
      return Double.NaN;
    }
    sawMark = false;
    for (int i = 0; i < length; i++) {
      byte b = bytes[from + i];
      if (b < '0' || b > '9') {
        b = symbol(b, mark, i == length - 1);
        if (b == 0 || (length == 1 && b == '.')) {
          return Double.NaN;
        }
      }
      scratch[i] = b;
    }
    try {
      return JavaDoubleParser.parseDouble(scratch, 0, length);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns what Java writes for a character other than a digit, or 0. NumPy prints "1.". */
  private byte symbol(byte b, char mark, boolean last) {
    if (b == mark && (!last || b == '.')) {
      sawMark = true;
      return '.';
    }
    return switch (last ? 0 : b) {
      case '+', '-' -> b;
      case 'e', 'E', 'd', 'D' -> 'e';
      default -> 0;
    };
  }

  /** Returns whether the last plain numeral had a decimal mark. */
  public boolean sawMark() {
    return sawMark;
  }

  /** Returns whether a plain numeral's mark could also set off thousands, as in 1.234. */
  public static boolean couldBeGrouped(Row row, int cell) {
    byte[] bytes = row.bytes;
    int to = row.to[cell];
    int from =
        row.from[cell] + (bytes[row.from[cell]] == '-' || bytes[row.from[cell]] == '+' ? 1 : 0);
    boolean fits = to - from >= 5 && to - from <= 7 && bytes[from] != '0';
    for (int at = from; fits && at < to; at++) {
      fits = at == to - 4 ? bytes[at] == '.' || bytes[at] == ',' : Character.isDigit(bytes[at]);
    }
    return fits;
  }

  /**
   * Reads a numeral as people and spreadsheets spell it: with typographic signs and digits, or with
   * its thousands set off.
   *
   * @param spaces whether an ordinary space may set off thousands, as a no-break space always may
   */
  public double spelled(String cell, char mark, boolean spaces) {
    if (cell.length() > LONGEST) {
      return Double.NaN;
    }
    int comment = cell.indexOf(" #");
    String numeral = (comment < 0 ? cell : cell.substring(0, comment)).strip();
    if (!spaces && numeral.contains(" ")) {
      return Double.NaN;
    }
    numeral = tidy(numeral);
    Matcher grouped = GROUPED.matcher(numeral);
    if (grouped.matches() && grouped.group(2).charAt(0) != mark) {
      String fraction = grouped.group(3) == null ? "" : grouped.group(3);
      numeral = grouped.group(1).replace(grouped.group(2), "") + fraction;
    }
    return plain(numeral.getBytes(ISO_8859_1), mark);
  }

  private double plain(byte[] bytes, char mark) {
    return plain(bytes, 0, bytes.length, mark);
  }

  /** Reads a numeral with either decimal mark, a point if it could be both. */
  public double either(String cell, boolean spaces) {
    double value = spelled(cell, '.', spaces);
    return Double.isNaN(value) ? spelled(cell, ',', spaces) : value;
  }

  /** Returns a name without blanks around it, and with accents composed as most systems do. */
  public static String name(String cell) {
    boolean ascii = true;
    for (int i = 0; ascii && i < cell.length(); i++) {
      ascii = cell.charAt(i) < 0x80;
    }
    return (ascii ? cell : Normalizer.normalize(cell, Normalizer.Form.NFC)).strip();
  }

  /** Returns a cell without the blanks around it, of which the no-break space is one. */
  public static String word(String cell) {
    return name(cell.replace('\u00a0', ' ').replace("\u200b", "").replace("\ufeff", ""));
  }

  private static String tidy(String cell) {
    StringBuilder tidy = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      switch (c) {
        case 0x2212, 0x2013, 0x2014 -> tidy.append('-');
        case 0xa0, 0x2009, 0x202f -> tidy.append(' ');
        case 0x2019 -> tidy.append('\'');
        case 0xfeff, 0x200b, 0x200e, 0x200f -> {}
        default -> tidy.append(c > 0xff00 && c < 0xff5f ? (char) (c - 0xfee0) : c);
      }
    }
    return tidy.toString().strip();
  }
}
