package axb.app.internal.input;

import axb.algorithms.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;

/** Compares the names that different files give to the same rows or columns. */
record Agreement(SortedMap<Integer, Names> byAgent) {
  /** Returns the names along one dimension of a whole matrix. */
  List<String> on(String line, String matrix, Function<Names, List<String>> of, boolean split) {
    if (split) {
      return byAgent.values().stream().flatMap(names -> of.apply(names).stream()).toList();
    }
    int first = 0;
    List<String> agreed = List.of();
    for (Map.Entry<Integer, Names> agent : byAgent.entrySet()) {
      List<String> own = of.apply(agent.getValue());
      if (agreed.isEmpty()) {
        first = agent.getKey();
        agreed = own;
      } else if (!own.isEmpty() && !own.equals(agreed)) {
        String here = "agent " + agent.getKey() + "'s " + matrix;
        throw new InputException(
            difference(line, here, own, "agent " + first + "'s", agreed) + advice(line, matrix));
      }
    }
    return agreed;
  }

  /** Refuses two lists of the same names in different orders. */
  static void checkOrder(
      String line, String other, List<String> names, String F, List<String> ofF) {
    if (names.size() == ofF.size()
        && !names.equals(ofF)
        && new HashSet<>(names).equals(new HashSet<>(ofF))) {
      throw new InputException(difference(line, F, ofF, other, names) + advice(line, "F"));
    }
  }

  static String difference(
      String line, String here, List<String> own, String there, List<String> others) {
    if (own.size() != others.size()) {
      return "%s names %s %ss, but %s names %s"
          .formatted(here, own.size(), line, there, others.size());
    }
    int at = 0;
    while (own.get(at).equals(others.get(at))) {
      at++;
    }
    return "%s %s is '%s' in %s, but '%s' in %s"
        .formatted(line, at + 1, own.get(at), here, others.get(at), there);
  }

  private static String advice(String line, String matrix) {
    boolean rows = line.equals("row");
    return "; give them the same names in the same order"
        + (rows ? "" : " (FILE:name,name picks columns in order)")
        + ", or match them by position with --csv "
        + matrix
        + (rows ? ":row-names=ignore" : ":header=ignore");
  }
}
