package axb.io.internal.format.csv;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Cursor;
import axb.io.internal.format.common.Levels;
import axb.io.internal.format.common.MeteredText;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.text.Numerals;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Goes through the rows of delimited text, whose layout and types must be guessed. */
public final class TableCursor implements Cursor {

  /** Rows of totals come from spreadsheets, so a table longer than this is spared the search. */
  private static final int LONGEST_SHEET = 100_000;

  private final Request request;
  private final TableSurvey survey;
  private final TableLayout layout;
  private final Cells cells;
  private final Numerals numerals = new Numerals();
  private final Map<Integer, Boolean> numeric = new HashMap<>();
  private final @Nullable ColumnLevels[] levels;
  private final double[] sampled;
  private final long size;
  private Footers footers;
  private MeteredText text;
  private DataRows rows;
  private long row;
  private boolean ended;

  /** The checksum of the first pass that reached the end, and -1 until one has. */
  private long checksum = -1;

  public TableCursor(Request request, CsvOptions given) throws IOException {
    this.request = request;
    this.size = request.input().mostBytes();
    this.survey = new TableSurvey(request, given);
    this.layout = survey.layout().picking(survey.numericAtTop());
    this.cells = survey.cells();
    this.levels = new ColumnLevels[layout.width()];
    this.sampled = new double[layout.picked().length];
    this.footers = new Footers(layout);
    this.text = new MeteredText(request.input(), request.notes());
    this.rows = new DataRows(text, layout, survey.options(), request);
  }

  @Override
  public List<String> names() {
    return Collections.unmodifiableList(layout.names());
  }

  /** Returns whether a column holds numbers, which may take a look far down the file. */
  @Override
  public boolean holdsNumbers(int column) throws IOException {
    if (!numeric.containsKey(column)) {
      numeric.put(column, survey.holdsNumbers(column));
    }
    return numeric.getOrDefault(column, false);
  }

  @Override
  public boolean next() throws IOException {
    if (ended) {
      return false;
    }
    if (!rows.next()) {
      end();
      return false;
    }
    if (++row <= LONGEST_SHEET && !rows.isEmpty()) {
      for (int j = 0; j < sampled.length; j++) {
        sampled[j] = numerals.plain(rows.row(), layout.picked()[j], cells.mark());
      }
      footers.see(rows.row(), sampled, rows.isApart());
    }
    return true;
  }

  private void end() {
    ended = true;
    long sum = text.getChecksum().getValue();
    if (checksum < 0) {
      checksum = sum;
      rows.report(row <= LONGEST_SHEET ? footers : new Footers(layout));
      cells.report();
    } else if (sum != checksum) {
      throw changed();
    }
  }

  @Override
  public void rewind() throws IOException {
    if (request.input().mostBytes() != size) {
      throw changed();
    }
    rows.close();
    text = new MeteredText(request.input(), note -> request.note(note + " again"));
    rows = new DataRows(text, layout, survey.options(), request);
    footers = new Footers(layout);
    row = 0;
    ended = false;
  }

  private static InputException changed() {
    return new InputException("it changed while it was being read; try again when it is at rest");
  }

  @Override
  public long row() {
    return row;
  }

  @Override
  public long line() {
    return rows.line();
  }

  @Override
  public String place() {
    return "line " + line();
  }

  @Override
  public double number(int column) {
    return rows.isEmpty() ? Double.NaN : cells.read(rows.row(), column);
  }

  @Override
  public int level(int column) throws IOException {
    return rows.isEmpty() ? Levels.MISSING : levelsOf(column).code(rows.row());
  }

  @Override
  public Levels levels(int column) throws IOException {
    return levelsOf(column).levels();
  }

  private ColumnLevels levelsOf(int column) throws IOException {
    ColumnLevels known = levels[column];
    if (known == null) {
      known = new ColumnLevels(column, holdsNumbers(column), cells.mark());
      levels[column] = known;
    }
    return known;
  }

  @Override
  public String text(int column) {
    return rows.isEmpty() ? "" : rows.row().text(column);
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
