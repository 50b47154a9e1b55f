package axb.io;

import axb.algorithms.InputException;
import axb.algorithms.Option;
import axb.io.internal.input.MatrixSource;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text that a user gave for an option, with where it came from. */
public final class Value {

  private static final Pattern DURATION =
      Pattern.compile(
          "([0-9]{1,9}(?:\\.[0-9]+)?) *(ms|s|sec|seconds?|m|min|minutes?|h|hours?|d|days?)");

  private final String text;
  private final Path base;
  private final String place;

  public Value(String text, Path base, String place) {
    this.text = text;
    this.base = base;
    this.place = place;
  }

  /** Returns the text as it was given. */
  public String text() {
    return text;
  }

  /** Returns the folder that a relative path starts from. */
  public Path base() {
    return base;
  }

  /** Returns how a message names it, as {@code --step} or {@code job.conf, line 3: step}. */
  public String place() {
    return place;
  }

  /** Returns another text from the same place, such as one item of a list. */
  public Value withText(String other) {
    return new Value(other, base, place);
  }

  /** Reads the text with a parser, and adds the place to its refusal. */
  public <T> T as(Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (InputException e) {
      throw new InputException(place + ": " + e.getMessage(), e);
    }
  }

  public InputException refusal(String cause) {
    return new InputException(place + ": " + cause);
  }

  /** Reads a whole number, which may be written as {@code 1e6}. */
  public long whole(long least, long most) {
    return as(Option.whole(place, least, most, "")::parse);
  }

  public boolean flag() {
    return as(Option.flag(place, "")::parse);
  }

  public Duration duration() {
    Matcher parts = DURATION.matcher(text.strip());
    if (!parts.matches()) {
      throw refusal("'" + text + "' is not a length of time, such as 30s, 10m or 2h");
    }
    String unit = parts.group(2);
    long millis =
        switch (unit.charAt(0)) {
          case 's' -> 1_000;
          case 'h' -> 3_600_000;
          case 'd' -> 86_400_000;
          default -> unit.equals("ms") ? 1 : 60_000;
        };
    return Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * millis));
  }

  public Path path() {
    if (text.isBlank()) {
      throw refusal("the path is empty");
    }
    try {
      return MatrixSource.resolve(base, text);
    } catch (InvalidPathException e) {
      throw new InputException(place + ": '" + text + "' is not a path: " + e.getReason(), e);
    }
  }

  /**
   * Returns the path of a matrix's or a graph's file, without a selector such as {@code :age,sex}.
   */
  public Path file() {
    return MatrixSource.parse(text, base).file();
  }

  @Override
  public String toString() {
    return place + " = " + text;
  }
}
