package axb.app.internal.format.csv;

import axb.app.internal.format.io.Request;
import axb.app.internal.format.text.Numerals;
import java.util.Arrays;
import java.util.List;

/** Headers that do not look like one: a row of numbers, or a comment. */
final class HiddenHeader {
  private HiddenHeader() {}

  /**
   * Such are pandas' 0, 1, 2, a run of years, and any run above numbers that all have fractions.
   */
  static boolean mayBe(Line first, List<Line> below, int from, int width) {
    long start = first.whole(from);
    if (!first.counts(from, width)) {
      return false;
    }
    boolean fractions =
        below.size() > 2 && below.stream().allMatch(line -> line.text(from).contains("."));
    if (width - from == 1) {
      return start == 0 && fractions;
    }
    return start == 0 || (start >= 1800 && start <= 2200) || fractions;
  }

  /** NumPy's savetxt writes its header as a comment. Names with blanks in them are rather prose. */
  static List<String> inComment(Line first, char delimiter, int width, Request request) {
    String comment = first.comment();
    if (comment == null || width < 2 || (delimiter == ' ' && request.selector() == null)) {
      return List.of();
    }
    String separator = delimiter == ' ' ? "\\s+" : "[" + delimiter + "]";
    List<String> names =
        Arrays.stream(comment.replaceFirst("^[#%/]+ *", "").split(separator, -1))
            .map(Numerals::name)
            .toList();
    Numerals numerals = new Numerals();
    if (names.size() != width
        || names.stream()
            .anyMatch(name -> name.contains(" ") || !Double.isNaN(numerals.either(name, true)))) {
      return List.of();
    }
    request.note("the comment on line " + (first.number() - 1) + " holds the column names");
    return names;
  }
}
