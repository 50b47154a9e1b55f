package axb.app.internal.report.draw;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shortens names so that a page's size has a bound, and so that no two of them read alike. */
public final class ShortNames {
  /** A user's name of up to so many characters is shown whole. */
  private static final int LONGEST = 120;

  /** So many characters are kept before the first one in which two texts differ. */
  private static final int CONTEXT = 8;

  private ShortNames() {}

  /** Returns one of a user's names, which is whole unless it is very long. */
  public static String among(List<String> names, int index) {
    String name = names.get(index);
    return name.length() <= LONGEST ? name : all(names).get(index);
  }

  /** Returns all of a user's names in that form, in their order. */
  public static List<String> all(List<String> names) {
    List<String> tooLong = names.stream().filter(n -> n.length() > LONGEST).distinct().toList();
    Map<String, String> shortened = of(tooLong, LONGEST);
    return names.stream().map(name -> shortened.getOrDefault(name, name)).toList();
  }

  /** Returns the short form of each of these different texts. */
  public static Map<String, String> of(Collection<String> texts, int longest) {
    Map<String, List<String>> alike =
        texts.stream()
            .collect(
                Collectors.groupingBy(
                    text -> cut(text, longest), LinkedHashMap::new, Collectors.toList()));
    Map<String, String> names = new HashMap<>();
    Map<String, Integer> uses = new HashMap<>();
    alike.forEach(
        (cut, clashing) -> {
          NavigableSet<String> sorted = new TreeSet<>(clashing);
          for (String text : clashing) {
            String name = clashing.size() == 1 ? cut : fromDifference(text, sorted, longest);
            int use = uses.merge(name, 1, Integer::sum);
            names.put(text, use == 1 ? name : name + " #" + use);
          }
        });
    return names;
  }

  /** A long path keeps its file's name, and any other text both its ends. */
  private static String cut(String text, int longest) {
    int folder = Math.max(text.lastIndexOf('/'), text.lastIndexOf('\\'));
    boolean longPath = text.length() > longest && folder > 0;
    return Html.clip(longPath ? "…" + text.substring(folder) : text, longest);
  }

  /** Of sorted texts, a neighbour shares the longest start, so no other needs to be compared. */
  private static String fromDifference(String text, NavigableSet<String> clashing, int longest) {
    int[] own = text.codePoints().toArray();
    int shared =
        Stream.of(clashing.lower(text), clashing.higher(text))
            .filter(Objects::nonNull)
            .mapToInt(other -> Arrays.mismatch(own, other.codePoints().toArray()))
            .max()
            .orElseThrow();
    int from = Math.max(0, shared - CONTEXT);
    return Html.clip((from > 0 ? "…" : "") + new String(own, from, own.length - from), longest);
  }
}
