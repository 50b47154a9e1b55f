package axb.io.internal.format.typed;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Binary;
import axb.io.internal.format.common.Cursor;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Levels;
import axb.io.internal.format.common.Words;
import axb.io.internal.format.text.Numerals;
import axb.io.internal.format.typed.TypedColumn.BadCell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads a data frame as the Python package sends it. The types are known, so nothing is guessed.
 *
 * <p>After {@link #MAGIC} come the counts of rows and columns, and for each column a counted list
 * of texts: its name, its type's name and its words. Then come the cells, one whole column after
 * another, so that Python need not copy them. Numbers are little-endian, a count has four bytes,
 * and a text is its length and its UTF-8. The format travels only between the two halves of one
 * release.
 */
public final class TypedCursor implements Cursor {

  private static final String MAGIC = "\223AXBTABLE\0";
  private static final int BATCH = 1024;

  private final TypedColumn[] columns;
  private final List<String> names;
  private final int rows;
  private final SeekableByteChannel channel;
  private long firstCell = MAGIC.length();
  private int row;
  private int inBatch;

  public TypedCursor(Input input) throws IOException {
    try (InputStream in = input.bytes()) {
      in.skipNBytes(MAGIC.length());
      this.rows = count(in);
      List<TypedColumn> read = new ArrayList<>();
      for (int left = count(in); left > 0; left--) {
        read.add(column(in));
      }
      this.columns = read.toArray(TypedColumn[]::new);
      this.names = read.stream().map(column -> column.name).toList();
    }
    long rowBytes = Arrays.stream(columns).mapToLong(column -> column.type.bytes).sum();
    if (firstCell + rows * rowBytes != input.mostBytes()) {
      throw damaged();
    }
    this.channel = Files.newByteChannel(input.location());
  }

  public static boolean recognises(Input input) throws IOException {
    return !input.isGzipped() && input.head().startsWith(MAGIC);
  }

  private TypedColumn column(InputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      texts.add(new String(take(in, count(in)).array(), UTF_8));
    }
    TypedColumn.Type type =
        Arrays.stream(TypedColumn.Type.values())
            .filter(each -> texts.size() >= 2 && each.name().equals(texts.get(1)))
            .findAny()
            .orElseThrow(TypedCursor::damaged);
    return new TypedColumn(
        Numerals.name(texts.get(0)), type, texts.subList(2, texts.size()), BATCH);
  }

  private int count(InputStream in) throws IOException {
    int count = take(in, Integer.BYTES).getInt();
    if (count < 0) {
      throw damaged();
    }
    return count;
  }

  /** Reads a part of the header, after whose last part the cells start. */
  private ByteBuffer take(InputStream in, int bytes) throws IOException {
    firstCell += bytes;
    return Binary.take(in, bytes, ByteOrder.LITTLE_ENDIAN);
  }

  static InputException damaged() {
    return new InputException("this table of typed columns is damaged");
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean holdsNumbers(int column) {
    return columns[column].holdsNumbers();
  }

  @Override
  public boolean next() throws IOException {
    if (row == rows) {
      return false;
    }
    inBatch = row % BATCH;
    if (inBatch == 0) {
      long start = firstCell;
      for (TypedColumn column : columns) {
        channel.position(start + (long) row * column.type.bytes);
        column.load(channel, Math.min(BATCH, rows - row));
        start += (long) rows * column.type.bytes;
      }
    }
    row++;
    return true;
  }

  @Override
  public void rewind() {
    row = 0;
  }

  @Override
  public long row() {
    return row;
  }

  @Override
  public long line() {
    return row;
  }

  /** Python counts from 0. */
  @Override
  public String place() {
    return "position " + (row - 1);
  }

  @Override
  public double number(int column) {
    try {
      return columns[column].number(inBatch);
    } catch (BadCell e) {
      throw refusal(column, e);
    }
  }

  @Override
  public int level(int column) {
    try {
      return columns[column].level(inBatch);
    } catch (BadCell e) {
      throw refusal(column, e);
    }
  }

  @Override
  public String text(int column) {
    try {
      return columns[column].text(inBatch);
    } catch (BadCell e) {
      throw refusal(column, e);
    }
  }

  private InputException refusal(int column, BadCell cause) {
    return new InputException(
        "%s, column %s: %s".formatted(place(), Words.quote(names.get(column)), cause.getMessage()));
  }

  @Override
  public Levels levels(int column) {
    return columns[column].levels;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
