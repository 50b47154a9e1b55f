package axb.io.internal.format.csv;

import axb.io.internal.format.common.Levels;
import axb.io.internal.format.text.CellCodes;
import axb.io.internal.format.text.Numerals;
import axb.io.internal.format.text.Row;

/** Finds the level that each cell of one column spells. */
final class ColumnLevels {

  private final CellCodes spellings = new CellCodes();
  private final Levels levels = new Levels();
  private final int column;
  private final boolean numeric;
  private final char mark;

  ColumnLevels(int column, boolean numeric, char mark) {
    this.column = column;
    this.numeric = numeric;
    this.mark = mark;
  }

  /** Returns the code of a row's word, or {@link Levels#MISSING}. */
  int code(Row row) {
    if (row.isEmptyOrNa(column) && (row.isEmpty(column) || !levels.expects("NA"))) {
      return Levels.MISSING;
    }
    int code = spellings.get(row, column);
    if (code == CellCodes.UNKNOWN) {
      code = code(Numerals.word(row.text(column)));
      spellings.put(row, column, code);
    }
    return code;
  }

  private int code(String word) {
    if (levels.expects(word)) {
      return levels.code(word);
    }
    if (word.isEmpty() || word.equals("NA") || (numeric && Numerals.isMissing(word))) {
      return Levels.MISSING;
    }
    String level = numeric ? numeral(word) : word;
    boolean exponent = numeric && level.matches(".*\\d[eE].*");
    return levels.code(exponent ? levels.spelling(level) : level);
  }

  /** Programs rewrite 1 as 1.0 and 1.5 as 1,5, which must not make new levels. */
  private String numeral(String word) {
    if (!word.matches("-?\\d+[" + mark + "]\\d*")) {
      return word;
    }
    int end = word.length();
    while (word.charAt(end - 1) == '0') {
      end--;
    }
    return word.substring(0, word.charAt(end - 1) == mark ? end - 1 : end).replace(mark, '.');
  }

  Levels levels() {
    return levels;
  }
}
