package axb.io.internal.format.common;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The different levels of one column, each with a code in the order of their appearance. */
public final class Levels {

  public static final int MISSING = -1;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d*)?([eE][-+]?\\d{1,3})?");

  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> words = new ArrayList<>();
  private final Set<String> expected = new HashSet<>();

  /** Names the levels that a model has for this column. */
  public void expect(List<String> levels) {
    expected.addAll(levels);
  }

  public boolean expects(String word) {
    return expected.contains(word);
  }

  /** Returns the one expected level with this value, as 1e-05 for 0.00001, or else the argument. */
  public String spelling(String value) {
    if (expects(value)) {
      return value;
    }
    List<String> equal = expected.stream().filter(level -> equalInValue(level, value)).toList();
    return equal.size() == 1 ? equal.get(0) : value;
  }

  private static boolean equalInValue(String a, String b) {
    return (NUMBER.matcher(a).matches() && NUMBER.matcher(b).matches())
        ? new BigDecimal(a).compareTo(new BigDecimal(b)) == 0
        : a.equalsIgnoreCase(b);
  }

  public int code(String level) {
    Integer known = codes.putIfAbsent(level, words.size());
    if (known != null) {
      return known;
    }
    words.add(level);
    return words.size() - 1;
  }

  /** Returns the levels by their codes. The list grows as rows are read. */
  public List<String> words() {
    return Collections.unmodifiableList(words);
  }
}
