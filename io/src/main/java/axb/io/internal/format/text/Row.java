package axb.io.internal.format.text;

import axb.io.internal.format.common.Encodings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The cells of one line, as places in a buffer. A comment is one cell: the whole line. */
public final class Row {
  /** In {@link #marks}, a cell that has no value yet. */
  static final byte UNREAD = 0;

  /** In {@link #marks}, a whole number. */
  static final byte WHOLE = 1;

  byte[] bytes = new byte[0];
  int[] from = new int[16];
  int[] to = new int[16];
  boolean[] quoted = new boolean[16];

  /** The values of the short numerals, which are read as the line is split, and their marks. */
  double[] values = new double[16];

  byte[] marks = new byte[16];
  int size;
  long line;
  boolean comment;
  boolean misquoted;

  Row() {}

  void add(int start, int end, boolean inQuotes) {
    add(start, end, inQuotes, UNREAD, 0);
  }

  void add(int start, int end, boolean inQuotes, byte mark, double value) {
    int cell = size++;
    if (cell == from.length) {
      grow();
    }
    from[cell] = start;
    to[cell] = end;
    quoted[cell] = inQuotes;
    marks[cell] = mark;
    values[cell] = value;
  }

  private void grow() {
    from = Arrays.copyOf(from, 2 * from.length);
    to = Arrays.copyOf(to, from.length);
    quoted = Arrays.copyOf(quoted, from.length);
    marks = Arrays.copyOf(marks, from.length);
    values = Arrays.copyOf(values, from.length);
  }

  /** Returns a row that stays as it is when the next one is read. */
  public Row copy() {
    int start = size == 0 ? 0 : from[0];
    Row copy = new Row();
    copy.bytes = Arrays.copyOfRange(bytes, start, size == 0 ? 0 : to[size - 1]);
    for (int j = 0; j < size; j++) {
      copy.add(from[j] - start, to[j] - start, quoted[j], marks[j], values[j]);
    }
    copy.line = line;
    copy.comment = comment;
    copy.misquoted = misquoted;
    return copy;
  }

  /** Returns the number of cells, which is 0 for a blank line. */
  public int size() {
    return size;
  }

  /** Returns the number of cells without the empty ones at the end. */
  public int filled() {
    int filled = size;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  /** Returns the number of the line on which the row starts, from 1. */
  public long line() {
    return line;
  }

  /** Names a cell's place for a message. */
  public String place(int cell) {
    return "line " + line + ", column " + (cell + 1);
  }

  public boolean isComment() {
    return comment;
  }

  /** Returns whether text follows a closing quote, as happens under the wrong delimiter. */
  public boolean isMisquoted() {
    return misquoted;
  }

  public boolean isEmpty(int cell) {
    return cell >= size || from[cell] == to[cell];
  }

  /** Returns whether a cell is missing even in a column of words. */
  public boolean isEmptyOrNa(int cell) {
    return isEmpty(cell)
        || (length(cell) == 2 && bytes[from[cell]] == 'N' && bytes[from[cell] + 1] == 'A');
  }

  public boolean isQuoted(int cell) {
    return cell < size && quoted[cell];
  }

  /** Returns whether a cell starts with a letter from A to Z, in either case. */
  public boolean startsWithLetter(int cell) {
    return !isEmpty(cell) && bytes[from[cell]] > 0 && Character.isLetter(bytes[from[cell]]);
  }

  /** Returns whether a cell ends with a letter from A to Z, in either case. */
  public boolean endsWithLetter(int cell) {
    return !isEmpty(cell) && bytes[to[cell] - 1] > 0 && Character.isLetter(bytes[to[cell] - 1]);
  }

  /** Returns a cell's length in bytes. */
  public int length(int cell) {
    return to[cell] - from[cell];
  }

  /** Returns a cell without its quotes; "" beyond the last. */
  public String text(int cell) {
    if (cell >= size) {
      return "";
    }
    String text = Encodings.decode(bytes, from[cell], to[cell]);
    return quoted[cell] ? text.replace("\"\"", "\"") : text;
  }

  /** Returns every cell's text. */
  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      texts.add(text(j));
    }
    return texts;
  }
}
