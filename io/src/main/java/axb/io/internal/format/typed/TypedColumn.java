package axb.io.internal.format.typed;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Levels;
import axb.io.internal.format.common.Words;
import axb.io.internal.format.text.Numerals;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One column of a typed table, with a batch of its cells. */
final class TypedColumn {

  /** The types that Python's _columns.py gives to columns. */
  enum Type {
    /** Has no cells. Its one word says why it cannot be used. */
    UNUSABLE(0),
    /** NaN is missing. */
    REAL(Double.BYTES),
    /** The least long is missing. */
    WHOLE(Long.BYTES),
    /** 0 or 1, and -1 is missing. */
    LOGICAL(Byte.BYTES),
    /** An index among the column's words, and -1 is missing. */
    WORD(Integer.BYTES);

    final int bytes;

    Type(int bytes) {
      this.bytes = bytes;
    }
  }

  final String name;
  final Type type;
  final Levels levels = new Levels();
  private final List<String> words;
  private final int[] codeOfWord;
  private final Map<Long, Integer> codeOfValue = new HashMap<>();
  private final ByteBuffer batch;

  TypedColumn(String name, Type type, List<String> words, int batchRows) {
    this.name = name;
    this.type = type;
    this.words = words;
    this.codeOfWord = new int[words.size()];
    this.batch = ByteBuffer.allocate(batchRows * type.bytes).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.fill(codeOfWord, Levels.MISSING);
  }

  /** Reads so many cells from the channel's position. */
  void load(SeekableByteChannel channel, int rows) throws IOException {
    batch.clear().limit(rows * type.bytes);
    while (batch.hasRemaining()) {
      if (channel.read(batch) < 0) {
        throw new EOFException();
      }
    }
  }

  boolean holdsNumbers() {
    if (type == Type.UNUSABLE) {
      throw unusable();
    }
    return type != Type.WORD;
  }

  /** Returns the bits of the batch's cell. */
  private long cell(int i) {
    return switch (type) {
      case REAL, WHOLE -> batch.getLong(i * Long.BYTES);
      case LOGICAL -> batch.get(i);
      case WORD -> batch.getInt(i * Integer.BYTES);
      case UNUSABLE -> throw unusable();
    };
  }

  private InputException unusable() {
    return new InputException("column " + Words.quote(name) + " " + String.join(" ", words));
  }

  private boolean isMissing(long cell) {
    return type == Type.REAL
        ? Double.isNaN(Double.longBitsToDouble(cell))
        : cell == (type == Type.WHOLE ? Long.MIN_VALUE : -1);
  }

  double number(int i) {
    long cell = cell(i);
    if (isMissing(cell)) {
      return Double.NaN;
    }
    if (type == Type.WORD) {
      throw new BadCell(
          Words.quote(text(i)) + " is a word or a category's level, where a number is needed");
    }
    return type == Type.REAL ? finite(cell) : (double) cell;
  }

  private static double finite(long bits) {
    double value = Double.longBitsToDouble(bits);
    if (Double.isInfinite(value)) {
      throw new BadCell("the value is infinite; make it NaN if it is missing");
    }
    return value;
  }

  int level(int i) {
    long cell = cell(i);
    if (isMissing(cell)) {
      return Levels.MISSING;
    }
    if (type != Type.WORD) {
      return codeOfValue.computeIfAbsent(cell, unused -> levels.code(levels.spelling(text(i))));
    }
    int index = index(cell);
    if (codeOfWord[index] == Levels.MISSING) {
      codeOfWord[index] = newLevel(words.get(index));
    }
    return codeOfWord[index];
  }

  /**
   * A level is trimmed as in delimited text, so that a model serves both kinds of table. Where that
   * would lose a row or merge two levels, the cell is refused.
   */
  private int newLevel(String word) {
    String level = Numerals.word(word);
    if (level.isEmpty()) {
      throw new BadCell("an empty word cannot be a level; name it, or make it None if missing");
    }
    int count = levels.words().size();
    if (levels.code(level) < count) {
      throw new BadCell(
          Words.quote(word)
              + " differs from another level only in blanks or in how accents are encoded;"
              + " spell them alike, or rename one");
    }
    return count;
  }

  private int index(long cell) {
    if (cell < 0 || cell >= words.size()) {
      throw TypedCursor.damaged();
    }
    return (int) cell;
  }

  String text(int i) {
    long cell = cell(i);
    if (isMissing(cell)) {
      return "";
    }
    return switch (type) {
      case REAL -> BigDecimal.valueOf(finite(cell)).stripTrailingZeros().toPlainString();
      case LOGICAL -> cell == 0 ? "False" : "True";
      case WORD -> words.get(index(cell));
      default -> Long.toString(cell);
    };
  }

  /** The cause for which a cell is refused. The cursor adds the place. */
  static final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadCell(String cause) {
      super(cause);
    }
  }
}
