package axb.app.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.app.internal.cli.Messages;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Puts a process's warnings and notes into the line of {@link ReportParts}. Each is one word in
 * Base64, so that no text from a user's file can end the line or pass for traffic.
 */
final class MessageParts {
  private static final String WARNING = " warning:";
  private static final String NOTE = " note:";

  private MessageParts() {}

  static String words(Messages messages) {
    return words(WARNING, messages.warnings()) + words(NOTE, messages.notes());
  }

  /** Returns the messages in the joined lines of any number of processes. */
  static Messages parse(String line) {
    return new Messages(parse(WARNING, line), parse(NOTE, line));
  }

  /** Each word ends with a semicolon, so one that a dying process has cut short is passed over. */
  private static String words(String kind, List<String> texts) {
    return texts.stream()
        .map(text -> kind + Base64.getEncoder().encodeToString(text.getBytes(UTF_8)) + ";")
        .collect(Collectors.joining());
  }

  private static List<String> parse(String kind, String line) {
    return Pattern.compile(kind + "([A-Za-z0-9+/=]*);")
        .matcher(line)
        .results()
        .map(word -> new String(Base64.getDecoder().decode(word.group(1)), UTF_8))
        .toList();
  }
}
