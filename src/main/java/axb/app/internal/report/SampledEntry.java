package axb.app.internal.report;

import axb.app.internal.report.draw.ShortNames;
import axb.io.Labels;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A recording's column that holds an entry of a variable, such as {@code Lambda1_3[2,1]}.
 *
 * @param agent the number of the agent that holds it, or an empty string for the whole variable
 * @param row counted from 1, as the column is
 */
record SampledEntry(String name, String variable, String agent, int row, int column) {
  private static final Pattern FORM =
      Pattern.compile("(.+?)(?:_([0-9]+))?\\[([1-9][0-9]{0,8}),([1-9][0-9]{0,8})]");

  static Optional<SampledEntry> of(String name) {
    return Optional.of(FORM.matcher(name))
        .filter(Matcher::matches)
        .map(
            parts ->
                new SampledEntry(
                    name,
                    parts.group(1),
                    Objects.requireNonNullElse(parts.group(2), ""),
                    Integer.parseInt(parts.group(3)),
                    Integer.parseInt(parts.group(4))));
  }

  /** Returns whether it is an entry of one agent's own X. */
  boolean isAgentsX() {
    return variable.equals("X") && !agent.isEmpty();
  }

  /** Returns the entry under a symbol and the user's names, as in {@code X[age, 1]}. */
  String entry(String symbol, Labels labels) {
    return symbol + "[" + label(labels.rows(), row) + ", " + label(labels.columns(), column) + "]";
  }

  private static String label(List<String> names, int number) {
    return number <= names.size() ? ShortNames.among(names, number - 1) : Integer.toString(number);
  }
}
