package axb.io;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Cursor;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.common.Words;
import axb.io.internal.format.csv.CsvOptions;
import axb.io.internal.format.csv.TableCursor;
import axb.io.internal.format.typed.TypedCursor;
import axb.io.internal.input.CsvSettings;
import axb.io.internal.input.Format;
import axb.io.internal.input.NoteSink;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads a table of numbers and words from delimited text or a Python data frame, a row at a time,
 * in memory that does not grow with the rows. Columns count from 0. A file that cannot be read is
 * refused with an {@link InputException} that gives the place and the cause.
 */
public final class TableReader implements AutoCloseable {

  private final Path file;
  private final Input input;
  private final Cursor cursor;

  private TableReader(Path file, Input input, Cursor cursor) {
    this.file = file;
    this.input = input;
    this.cursor = cursor;
  }

  /**
   * Opens a table above its first row.
   *
   * @param notes hears what was skipped or assumed, and how far a long file has been read
   * @param dialect what is not to be guessed, such as {@code decimal=,} or {@code data:decimal=,}
   */
  public static TableReader open(Path file, Notes notes, String... dialect) {
    CsvOptions options = CsvSettings.ofTable(Stream.of(dialect).toList());
    NoteSink said = new NoteSink(notes::note, notes::warn).about(file);
    Input input = Input.open(file);
    try {
      if (TypedCursor.recognises(input)) {
        return new TableReader(file, input, new TypedCursor(input));
      }
      if (Format.of(input) != Format.DELIMITED) {
        throw new InputException("this is a matrix without names; save the table as CSV");
      }
      Request request =
          new Request(input, Request.TABLE, null, true, said.notes(), said.warnings());
      return new TableReader(file, input, new TableCursor(request, options));
    } catch (InputException | IOException | OutOfMemoryError e) {
      input.close();
      throw Input.blame(file.toString(), e);
    }
  }

  /** Returns the file that is read. */
  public Path file() {
    return file;
  }

  /** Returns the names of the columns, which may be empty or repeat. */
  public List<String> names() {
    return cursor.names();
  }

  /** Returns the one column of this name, or refuses the name. */
  public int column(String name) {
    String wanted = Normalizer.normalize(name, Normalizer.Form.NFC);
    int first = names().indexOf(wanted);
    int last = names().lastIndexOf(wanted);
    if (first < 0 || name.isEmpty()) {
      List<String> named = names().stream().filter(each -> !each.isEmpty()).toList();
      throw new InputException(
          "%s: no column is named %s; the names are %s"
              .formatted(file, Words.quote(name), Words.list(named)));
    }
    if (first != last) {
      throw new InputException(
          "%s: columns %s and %s are both named %s; rename one"
              .formatted(file, first + 1, last + 1, Words.quote(name)));
    }
    return first;
  }

  /**
   * Returns whether a column holds numbers, as opposed to words: whether at least half of its first
   * 100 filled cells do. TRUE and FALSE are the numbers 1 and 0.
   */
  public boolean holdsNumbers(int column) {
    return Input.blaming(file.toString(), () -> cursor.holdsNumbers(column));
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    try {
      return cursor.next();
    } catch (InputException | IOException | OutOfMemoryError e) {
      throw Input.blame(file.toString(), e);
    }
  }

  /** Returns the number of the current row, from 1. */
  public long row() {
    return cursor.row();
  }

  /** Returns the line of the file on which the current row starts, from 1. */
  public long line() {
    return cursor.line();
  }

  /** Returns a cell's finite number, or NaN if it is missing. A word is refused. */
  public double number(int column) {
    try {
      return cursor.number(column);
    } catch (InputException e) {
      throw Input.blame(file.toString(), e);
    }
  }

  /**
   * Returns the index of a cell's word among the {@link #levels}, or -1 if it is missing. In a
   * column of words, only an empty cell and NA are missing. In one of numbers, 1.0 is the level 1.
   */
  public int level(int column) {
    try {
      return cursor.level(column);
    } catch (InputException | IOException | OutOfMemoryError e) {
      throw Input.blame(file.toString(), e);
    }
  }

  /**
   * Returns the words that {@link #level} has met in a column, in that order and without blanks
   * around them. The list grows as rows are read.
   */
  public List<String> levels(int column) {
    return Input.blaming(file.toString(), () -> cursor.levels(column).words());
  }

  /**
   * Names the levels that a model has for a column, before the first row is read. A cell that
   * spells one of them is then that level, even if it is NA or 1.0.
   */
  public void expectLevels(int column, List<String> levels) {
    Input.blaming(file.toString(), () -> cursor.levels(column)).expect(levels);
  }

  /** Returns a cell as it is written, without its quotes. */
  public String text(int column) {
    try {
      return cursor.text(column);
    } catch (InputException e) {
      throw Input.blame(file.toString(), e);
    }
  }

  /** Returns a refusal of a cell of the current row, which names the file, line and column. */
  public InputException refusal(int column, String cause) {
    return new InputException(
        "%s: %s, column %s: %s"
            .formatted(file, cursor.place(), Words.quote(names().get(column)), cause));
  }

  /**
   * Goes back above the first row, and keeps the levels. A file that has changed is refused, here
   * or at the end of the new pass.
   */
  public void rewind() {
    try {
      cursor.rewind();
    } catch (InputException | IOException e) {
      throw Input.blame(file.toString(), e);
    }
  }

  @Override
  public void close() {
    try (input) {
      cursor.close();
    } catch (IOException e) {
      throw Input.blame(file.toString(), e);
    }
  }
}
