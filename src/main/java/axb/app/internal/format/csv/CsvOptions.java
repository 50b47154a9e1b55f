package axb.app.internal.format.csv;

import axb.algorithms.InputException;
import java.util.Locale;

/**
 * What the user has settled about one text file. The rest is detected.
 *
 * @param delimiter the character between cells, a space for runs of blanks, or {@link #DETECT}
 * @param decimal a point, a comma, or {@link #DETECT}
 */
public record CsvOptions(Presence header, Presence rowNames, char delimiter, char decimal) {
  public static final char DETECT = 0;
  public static final CsvOptions NONE =
      new CsvOptions(Presence.DETECT, Presence.DETECT, DETECT, DETECT);

  /** Whether a file has names along one of its edges. */
  public enum Presence {
    DETECT,
    NO,
    YES,
    /** It has them, but they are not to be compared with other files' or shown. */
    IGNORE;

    boolean isThere() {
      return this == YES || this == IGNORE;
    }
  }

  /** Returns these options with one changed. */
  public CsvOptions with(String key, String value) {
    String word = value.toLowerCase(Locale.ROOT);
    return switch (key) {
      case "header" -> new CsvOptions(presence(word), rowNames, delimiter, decimal);
      case "row-names" -> new CsvOptions(header, presence(word), delimiter, decimal);
      case "delimiter" -> new CsvOptions(header, rowNames, delimiter(word), decimal);
      case "decimal" -> new CsvOptions(header, rowNames, delimiter, decimal(word));
      default ->
          throw new InputException("the key must be header, row-names, delimiter or decimal");
    };
  }

  /** Returns these options, with the other's wherever these leave a choice open. */
  CsvOptions orElse(CsvOptions other) {
    return new CsvOptions(
        header == Presence.DETECT ? other.header : header,
        rowNames == Presence.DETECT ? other.rowNames : rowNames,
        delimiter == DETECT ? other.delimiter : delimiter,
        decimal == DETECT ? other.decimal : decimal);
  }

  private static Presence presence(String word) {
    return switch (word) {
      case "yes", "true", "on", "1" -> Presence.YES;
      case "no", "false", "off", "0", "none" -> Presence.NO;
      case "ignore" -> Presence.IGNORE;
      case "auto" -> Presence.DETECT;
      default -> throw new InputException("the value must be yes, no, ignore or auto");
    };
  }

  private static char delimiter(String word) {
    return switch (word) {
      case ",", "comma" -> ',';
      case ";", "semicolon" -> ';';
      case "\t", "\\t", "tab" -> '\t';
      case " ", "space", "spaces", "whitespace" -> ' ';
      case "|", "pipe" -> '|';
      case ":", "colon" -> ':';
      case "auto" -> DETECT;
      default ->
          throw new InputException(
              "the delimiter must be comma, semicolon, tab, space, pipe, colon or auto");
    };
  }

  private static char decimal(String word) {
    return switch (word) {
      case ".", "point", "dot" -> '.';
      case ",", "comma" -> ',';
      case "auto" -> DETECT;
      default -> throw new InputException("the decimal mark must be '.', ',' or auto");
    };
  }
}
