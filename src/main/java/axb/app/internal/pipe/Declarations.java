package axb.app.internal.pipe;

import axb.algorithms.Option;
import axb.app.internal.cli.Command;
import axb.app.internal.cli.CommandKeys;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Invocation;
import axb.io.Key;
import axb.runtime.Solver;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Prints a command's options and the methods' parameters as JSON, for Python's keywords. */
final class Declarations implements Command {
  private final Map<String, Command> commands;

  Declarations(Map<String, Command> commands) {
    this.commands = commands;
  }

  @Override
  public Usage usage() {
    return new Usage("options", "COMMAND", "List a command's options.", Set.of(), List.of());
  }

  @Override
  public int run(Invocation call) throws IOException {
    String name = call.argument().orElseThrow().text();
    Usage usage = Objects.requireNonNull(commands.get(name), name).usage();
    ArrayNode all = new ObjectMapper().createArrayNode();
    for (Key key : CommandKeys.all().stream().filter(usage.options()::contains).toList()) {
      Option<?> option = usage.reworded().getOrDefault(key, key.declaration());
      add(all, option, kind(key, option)).put("repeatable", key.isRepeatable());
    }
    if (usage.options().contains(Key.PARAM)) {
      Solver.methods()
          .forEach(
              (owner, method) ->
                  method
                      .parameters()
                      .forEach(own -> add(all, own, "parameter").put("method", owner)));
    }
    call.terminal().out().write(all.toString());
    return ExitCode.SUCCESS;
  }

  private static String kind(Key key, Option<?> option) {
    if (key.isFlag()) {
      return "flag";
    }
    if (!Set.of("FILE", "DIR").contains(option.label())) {
      return "value";
    }
    return Key.MATRICES.contains(key) ? "matrix" : "path";
  }

  private static <T> ObjectNode add(ArrayNode all, Option<T> option, String kind) {
    return all.addObject()
        .put("name", option.name())
        .put("kind", kind)
        .put("help", option.help())
        .put("default", option.defaultValue().map(option::format).orElse(null))
        .put("label", option.label())
        .put("sweepable", option.isSweepable());
  }
}
