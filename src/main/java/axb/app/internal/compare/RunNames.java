package axb.app.internal.compare;

import axb.app.internal.report.Attribution;
import axb.app.internal.report.draw.ShortNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the page and the figures of a sweep call its runs. */
final class RunNames {
  /** A run's name joins several values, and the page lists each of them in full elsewhere. */
  private static final int LONGEST_VALUE = 30;

  private final Sweep sweep;
  private final List<String> options;
  private final Map<String, Map<String, String>> shortened = new HashMap<>();

  RunNames(Sweep sweep) {
    this.sweep = sweep;
    List<String> varying = sweep.varying();
    List<String> telling =
        sweep.candidates().get(0).withoutSeed().keySet().stream()
            .filter(option -> varying.contains(option) || isGivenToSome(option))
            .toList();
    options = telling.isEmpty() ? Candidate.HEADINGS : telling;
  }

  /** Returns whether one method runs both with a value for the option and without. */
  private boolean isGivenToSome(String option) {
    return Panel.grouped(sweep.candidates(), each -> each.value("method")).stream()
        .anyMatch(alike -> alike.stream().map(each -> each.value(option)).distinct().count() > 1);
  }

  /** Returns the options that tell one group of runs from another. */
  List<String> options() {
    return options;
  }

  /** Returns the different values that the sweep gives to an option. */
  List<String> values(String option) {
    return sweep.candidates().stream()
        .map(candidate -> candidate.value(option))
        .filter(value -> !value.equals(Candidate.NONE))
        .distinct()
        .toList();
  }

  /** Returns these options' values, as in {@code admm …/east.edges loss=0.3}. */
  String of(Candidate candidate, List<String> chosen) {
    return chosen.stream()
        .filter(option -> !candidate.value(option).equals(Candidate.NONE))
        .map(
            option ->
                (Candidate.HEADINGS.contains(option) ? "" : option + "=")
                    + shortened
                        .computeIfAbsent(option, key -> ShortNames.of(values(key), LONGEST_VALUE))
                        .get(candidate.value(option)))
        .collect(Collectors.joining(" "));
  }

  /** Returns a group's whole name, with any other methods that had a part in its runs. */
  String of(Group group) {
    return of(group.first(), options) + others(group.runs());
  }

  /** Returns the methods that ran in place of the one named, or finished its X. */
  static String others(List<RunResult> runs) {
    return runs.stream()
        .map(RunResult::methods)
        .map(RunNames::others)
        .distinct()
        .collect(Collectors.joining());
  }

  private static String others(Attribution methods) {
    return (methods.ran().equals(methods.named()) ? "" : " (" + methods.ran() + ")")
        + methods.finisher().map(name -> ", finished by " + name).orElse("");
  }
}
