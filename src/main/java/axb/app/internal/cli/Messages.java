package axb.app.internal.cli;

import static java.util.function.Predicate.not;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The warnings and notes of a call, each once and in the order in which they were given. */
public record Messages(List<String> warnings, List<String> notes) {
  /** Leaves out repeats, and the notes that are warnings too. */
  public Messages {
    notes = notes.stream().filter(not(Set.copyOf(warnings)::contains)).distinct().toList();
    warnings = warnings.stream().distinct().toList();
  }

  /** Returns these messages, followed by further warnings. */
  public Messages withWarnings(List<String> more) {
    return new Messages(Stream.concat(warnings.stream(), more.stream()).toList(), notes);
  }
}
