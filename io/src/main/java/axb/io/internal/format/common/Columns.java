package axb.io.internal.format.common;

import axb.algorithms.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** Picks columns by a list of names, numbers and ranges, such as {@code age,3,5-7}. */
public final class Columns {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  private final List<String> names;
  private final int width;
  private final Request request;

  /** Picks among {@code width} columns, whose names may be an empty list. */
  public Columns(List<String> names, int width, Request request) {
    this.names = names;
    this.width = width;
    this.request = request;
  }

  /** Returns whether a selector starts with a column's number. */
  public static boolean isNumbered(String selector) {
    return RANGE.matcher(selector.split(",", -1)[0].strip()).matches();
  }

  /** Returns how many columns a selector picks, if it is valid. */
  public static long count(String selector) {
    long count = 0;
    for (String item : selector.split(",", -1)) {
      Matcher range = RANGE.matcher(item.strip());
      boolean several = range.matches() && range.group(2) != null;
      count +=
          several
              ? Math.max(1, Long.parseLong(range.group(2)) - Long.parseLong(range.group(1)) + 1)
              : 1;
    }
    return count;
  }

  /** Returns the selector of these indices, which count from 0. */
  public static String selector(int[] indices) {
    List<String> items = new ArrayList<>();
    int start = 0;
    for (int k = 0; k < indices.length; k++) {
      if (k + 1 == indices.length || indices[k + 1] != indices[k] + 1) {
        items.add((k > start ? (indices[start] + 1) + "-" : "") + (indices[k] + 1));
        start = k + 1;
      }
    }
    return String.join(",", items);
  }

  /** Returns the indices, from 0, in the selector's order. */
  public int[] pick(String selector) {
    String[] items = names.contains(selector) ? new String[] {selector} : selector.split(",", -1);
    return Arrays.stream(items).map(String::strip).flatMapToInt(this::find).toArray();
  }

  private IntStream find(String item) {
    Matcher range = RANGE.matcher(item);
    if (!range.matches()) {
      return IntStream.of(named(item));
    }
    int first = Integer.parseInt(range.group(1));
    int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
    int namesake = names.indexOf(item);
    if (first >= 1 && first <= last && last <= width) {
      if (namesake >= 0 && (namesake != first - 1 || first != last)) {
        request.warn(
            "took " + item + " as a position, though column " + (namesake + 1) + " has that name");
      }
      return IntStream.range(first - 1, last);
    }
    if (namesake < 0) {
      throw new InputException(
          "there is no column " + item + "; the columns are numbered from 1 to " + width);
    }
    return IntStream.of(named(item));
  }

  private int named(String name) {
    List<Integer> found = where(name::equals);
    if (found.isEmpty()) {
      found = where(name::equalsIgnoreCase);
    }
    if (found.size() > 1) {
      throw new InputException(
          "columns %s and %s are both named %s; pick by number"
              .formatted(found.get(0) + 1, found.get(1) + 1, Words.quote(name)));
    }
    if (found.isEmpty() || name.isEmpty()) {
      throw new InputException(
          "no column is named "
              + Words.quote(name)
              + (names.isEmpty()
                  ? "; the file has no names, so pick by number, from 1 to " + width
                  : "; the names are " + Words.list(names)));
    }
    return found.get(0);
  }

  private List<Integer> where(Predicate<String> matches) {
    List<Integer> found = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if (matches.test(names.get(j))) {
        found.add(j);
      }
    }
    return found;
  }

  /** Returns a matrix of the same kind with only these columns. */
  public static DMatrix of(DMatrix matrix, int[] picked) {
    if (matrix instanceof DMatrixSparseCSC sparse) {
      long count =
          Arrays.stream(picked).mapToLong(j -> sparse.col_idx[j + 1] - sparse.col_idx[j]).sum();
      Triplets entries = Triplets.withRoomFor(sparse.numRows, picked.length, count);
      for (int j = 0; j < picked.length; j++) {
        for (int k = sparse.col_idx[picked[j]]; k < sparse.col_idx[picked[j] + 1]; k++) {
          entries.add(sparse.nz_rows[k], j, sparse.nz_values[k]);
        }
      }
      return entries.toMatrix();
    }
    Limits.checkDense(matrix.getNumRows(), picked.length);
    DMatrixRMaj dense = new DMatrixRMaj(matrix.getNumRows(), picked.length);
    for (int i = 0; i < dense.numRows; i++) {
      for (int j = 0; j < picked.length; j++) {
        dense.unsafe_set(i, j, matrix.unsafe_get(i, picked[j]));
      }
    }
    return dense;
  }
}
