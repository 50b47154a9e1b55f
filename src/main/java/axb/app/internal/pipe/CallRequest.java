package axb.app.internal.pipe;

import axb.algorithms.InputException;
import axb.app.internal.cli.Command;
import axb.app.internal.cli.Invocation;
import axb.app.internal.cli.Terminal;
import axb.io.Key;
import axb.io.Options;
import axb.io.Value;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What Python asks of a command.
 *
 * @param folder Python's working folder
 * @param downloads the files in memory that Python wants back, if the command writes them
 */
record CallRequest(String command, String folder, List<Given> values, List<String> downloads) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * An argument, or the value of an option.
   *
   * @param key the option's name in a job file, or "" for an argument
   * @param place how a message names it
   * @param inMemory whether a relative path starts among the call's files in memory
   */
  record Given(String key, String text, String place, boolean inMemory) {}

  static CallRequest parse(byte[] json, int length) throws IOException {
    return JSON.readValue(json, 0, length, CallRequest.class);
  }

  Invocation invocation(Command.Usage usage, Path memory, Terminal terminal) {
    Path disk = new Value(folder, Path.of(""), "the working folder").path();
    terminal.setWorkingFolder(disk);
    Options options = Options.NONE;
    List<Value> arguments = new ArrayList<>();
    for (Given given : values) {
      Value value = new Value(given.text(), given.inMemory() ? memory : disk, given.place());
      if (given.key().isEmpty()) {
        arguments.add(value);
      } else {
        options = options.with(key(given, usage), value);
      }
    }
    return new Invocation(options, arguments, disk, terminal);
  }

  private static Key key(Given given, Command.Usage usage) {
    return usage.options().stream()
        .filter(key -> key.toString().equals(given.key()))
        .findAny()
        .orElseThrow(
            () -> new InputException(given.place() + " is not an option of " + usage.name()));
  }
}
