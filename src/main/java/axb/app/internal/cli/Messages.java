package axb.app.internal.cli;

import static java.util.function.Predicate.not;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The warnings and notes of a call, each once and in the order in which they were given. */
public record Messages(List<String> warnings, List<String> notes) {
  /** Leaves out repeats, and the notes that are warnings too. */
  public Messages {
    notes = notes.stream().filter(not(Set.copyOf(warnings)::contains)).distinct().toList();
    warnings = warnings.stream().distinct().toList();
  }

  /** Returns these messages with the paths in a folder made relative to it. */
  Messages relativeTo(Path folder) {
    Pattern start = Pattern.compile("(?<![^\\s('])" + Pattern.quote(folder + File.separator));
    UnaryOperator<String> cut = text -> start.matcher(text).replaceAll("");
    return new Messages(warnings.stream().map(cut).toList(), notes.stream().map(cut).toList());
  }

  /** Returns these messages, followed by further warnings. */
  public Messages withWarnings(List<String> more) {
    return new Messages(Stream.concat(warnings.stream(), more.stream()).toList(), notes);
  }
}
