package axb.io.internal.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Splits text into rows of cells without allocating. Quoting is that of RFC 4180, lines end in any
 * way, and blanks around a cell are dropped. The delimiter ' ' stands for any run of blanks.
 */
public final class Rows implements Closeable {
  /** The delimiter that leaves each line in one piece. */
  public static final char WHOLE_LINES = '\n';

  /** Room to see CR CR LF, which Python's csv module writes on Windows, as one line end. */
  private static final int LOOKAHEAD = 3;

  /** A double holds every whole number of this many digits. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

  private final InputStream in;
  private final byte delimiter;
  private final Row row = new Row();
  private final boolean comments;
  private byte[] bytes;
  private int start;
  private int limit;
  private boolean drained;
  private long line = 1;
  private int breaksInQuotes;

  public Rows(InputStream in, char delimiter) {
    this(in, delimiter, true);
  }

  /** Splits text in which, unless it has comments, a cell may start with any sign. */
  public Rows(InputStream in, char delimiter, boolean comments) {
    this(in, delimiter, comments, new byte[1 << 16]);
  }

  private Rows(InputStream in, char delimiter, boolean comments, byte[] buffer) {
    this.in = in;
    this.delimiter = (byte) delimiter;
    this.comments = comments;
    this.bytes = buffer;
  }

  /** Returns the cells that a comment would have as a row, unless it leaves a quote open. */
  public static Optional<Row> asRow(String comment, char delimiter) {
    byte[] text = (comment + "\n").getBytes(UTF_8);
    Rows rows = new Rows(InputStream.nullInputStream(), delimiter, false, text);
    rows.limit = text.length - 1;
    rows.drained = true;
    rows.row.bytes = text;
    try {
      rows.split();
      return Optional.of(rows.row);
    } catch (InputException openQuote) {
      return Optional.empty();
    }
  }

  /** Returns the current row, which {@link #next} overwrites. */
  public Row row() {
    return row;
  }

  /** Moves to the next row, if there is one. Blank lines and comments are rows too. */
  public boolean next() throws IOException {
    while (start < limit || !drained) {
      int end = split();
      if (drained || end + LOOKAHEAD <= limit) {
        row.bytes = bytes;
        row.line = line;
        line += 1 + breaksInQuotes;
        start = afterLineEnd(end);
        return true;
      }
      refill();
    }
    return false;
  }

  /** Moves to the next row that is neither blank nor a comment, if there is one. */
  public boolean nextFilled() throws IOException {
    while (next()) {
      if (!row.comment && row.filled() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the unfinished row, and reads on. A line end stands guard after the last byte. */
  private void refill() throws IOException {
    int kept = limit - start;
    if (kept >= Limits.LINE + LOOKAHEAD) {
      throw new InputException(
          "line %s is longer than the limit of %s MiB, or has a quote that is never closed"
              .formatted(line, Limits.LINE >> 20));
    }
    System.arraycopy(bytes, start, bytes, 0, kept);
    if (kept > bytes.length / 2) {
      bytes = Arrays.copyOf(bytes, Math.min(2 * bytes.length, Limits.LINE + LOOKAHEAD + 1));
    }
    start = 0;
    limit = kept + in.readNBytes(bytes, kept, bytes.length - 1 - kept);
    drained = limit < bytes.length - 1;
    bytes[limit] = '\n';
  }

  private int afterLineEnd(int end) {
    int at = end;
    while (at < limit && at < end + 2 && bytes[at] == '\r') {
      at++;
    }
    return Math.min(limit, at < limit && bytes[at] == '\n' ? at + 1 : end + 1);
  }

  /** Splits the row at {@code start} and returns where it ends, at {@code limit} if not sooner. */
  private int split() {
    row.size = 0;
    row.misquoted = false;
    row.comment = false;
    breaksInQuotes = 0;
    if (start == limit) {
      return limit;
    }
    int at = skipBlanks(start);
    if (isLineEnd(bytes[at])) {
      return at;
    }
    row.comment = comments && startsComment(at);
    if (row.comment || delimiter == WHOLE_LINES) {
      int end = lineEnd(at);
      row.add(at, trimmed(at, end), false);
      return end;
    }
    return delimiter == ' ' ? splitAtBlanks(at) : splitAtDelimiters(at);
  }

  private int splitAtDelimiters(int first) {
    int at = cell(first);
    while (bytes[at] == delimiter) {
      at = cell(skipBlanks(at + 1));
    }
    return at;
  }

  private int splitAtBlanks(int first) {
    int at = first;
    while (!isLineEnd(bytes[at])) {
      if (comments && at > first && startsComment(at)) {
        return lineEnd(at);
      }
      at = skipBlanks(cell(at));
    }
    return at;
  }

  /** Adds the cell that starts here, and returns the place of what ends it. */
  private int cell(int at) {
    return bytes[at] == '"' ? quotedCell(at) : bareCell(at);
  }

  /**
   * Most cells are a few digits around a mark, and are read in the pass that finds their end. The
   * digits as a whole number and the power of ten are exact, so their quotient is correctly
   * rounded.
   */
  private int bareCell(int from) {
    byte[] text = bytes;
    // This is 1 for a minus sign and else 0, without a branch that random signs would mispredict.
    int minus = (((text[from] & 0xff) ^ '-') - 1) >>> 31;
    int at = from + minus;
    long digits = 0;
    byte b = text[at];
    for (; isDigit(b); b = text[++at]) {
      digits = 10 * digits + (b - '0');
    }
    int count = at - from - minus;
    int decimals = 0;
    byte mark = Row.WHOLE;
    if ((b == '.' || b == ',') && b != delimiter) {
      mark = b;
      int first = ++at;
      for (b = text[at]; isDigit(b); b = text[++at]) {
        digits = 10 * digits + (b - '0');
      }
      decimals = at - first;
      count = decimals == 0 ? 0 : count + decimals;
    }
    if ((b == delimiter || isLineEnd(b)) && count > 0 && count <= EXACT_DIGITS) {
      row.add(from, at, false, mark, (1 - 2 * minus) * (double) digits / POWERS_OF_TEN[decimals]);
      return at;
    }
    int end = cellEnd(at);
    row.add(from, trimmed(from, end), false);
    return end;
  }

  private int quotedCell(int at) {
    int close = closingQuote(at + 1);
    if (close == limit) {
      return limit;
    }
    int end = cellEnd(close + 1);
    if (trimmed(at, end) == close + 1) {
      row.add(at + 1, close, true);
    } else {
      row.misquoted = true;
      row.add(at, trimmed(at, end), false);
    }
    return end;
  }

  private int cellEnd(int from) {
    byte[] text = bytes;
    byte stop = delimiter;
    for (int at = from; ; at++) {
      byte b = text[at];
      if (b == stop || (b <= '\r' && (isLineEnd(b) || (b == '\t' && stop == ' ')))) {
        return at;
      }
    }
  }

  private int closingQuote(int from) {
    int at = from;
    while (at < limit && (bytes[at] != '"' || bytes[at + 1] == '"')) {
      if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n')) {
        breaksInQuotes++;
      }
      at += bytes[at] == '"' ? 2 : 1;
    }
    if (at == limit && drained) {
      throw new InputException(
          "line " + line + ", column " + (row.size + 1) + ": the quote is never closed");
    }
    return at;
  }

  /** A spreadsheet's #N/A starts with the comment sign too, but is a cell. */
  private boolean startsComment(int at) {
    return switch (bytes[at]) {
      case '#' -> !isErrorCell(at, cellEnd(at));
      case '%' -> true;
      case '/', '`' -> bytes[at + 1] == bytes[at];
      default -> false;
    };
  }

  /** A cell that a spreadsheet could not show is ####. Alone on its line, that is a rule. */
  private boolean isErrorCell(int from, int to) {
    String cell = new String(bytes, from, to - from, ISO_8859_1);
    boolean amongNumbers =
        delimiter != ' '
            && bytes[to] == delimiter
            && (bytes[to + 1] == '-' || Character.isDigit(bytes[to + 1]));
    return Numerals.isMissing(cell) || (amongNumbers && cell.matches("#{3,}"));
  }

  private int lineEnd(int from) {
    int at = from;
    while (!isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }

  private int skipBlanks(int from) {
    int at = from;
    while (isBlank(bytes[at])) {
      at++;
    }
    return at;
  }

  private int trimmed(int from, int to) {
    int end = to;
    while (end > from && isBlank(bytes[end - 1])) {
      end--;
    }
    return end;
  }

  /** Besides spaces and tabs, there is the mark with which DOS programs end a file. */
  private boolean isBlank(byte b) {
    return b <= ' ' && (b == ' ' || (b == '\t' && delimiter != '\t') || b == 0x1a);
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
