package axb.io.internal.format.common;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Goes through the rows of a table of numbers and words, as often as is wanted. */
public interface Cursor extends Closeable {

  List<String> names();

  /** Returns whether a column holds numbers, as opposed to words. */
  boolean holdsNumbers(int column) throws IOException;

  /** Moves to the next row, if there is one. */
  boolean next() throws IOException;

  /** Starts again above the first row. */
  void rewind() throws IOException;

  /** Returns the number of the current row, from 1. */
  long row();

  /** Returns the line on which the current row starts, from 1. */
  long line();

  /** Returns the words by which a user finds the current row. */
  String place();

  /** Returns a cell's finite number, or NaN if it is missing. */
  double number(int column);

  /** Returns the code of a cell's level, or {@link Levels#MISSING}. */
  int level(int column) throws IOException;

  /** Returns the levels that have been met in a column. */
  Levels levels(int column) throws IOException;

  /** Returns a cell as it is written, without its quotes. */
  String text(int column);
}
