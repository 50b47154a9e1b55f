package axb.app.internal.fit;

import axb.app.internal.cli.Command;
import axb.app.internal.cli.Invocation;
import axb.app.internal.cli.Messages;
import axb.app.internal.output.ModelOutputs;
import axb.io.Key;
import axb.regression.Model;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Checks a model file and gives a fit's outputs from it. Only the Python package calls this. */
public final class ShowModel implements Command {

  @Override
  public Usage usage() {
    return new Usage(
        "model",
        "MODEL [MESSAGES]",
        "Print a fitted model.",
        Set.of(Key.MODEL, Key.REPORT),
        List.of());
  }

  @Override
  public int run(Invocation call) throws IOException {
    Path file = call.arguments().get(0).path();
    ModelOutputs outputs = new ModelOutputs(call.options(), List.of(file), call.terminal());
    if (call.arguments().size() > 1) {
      call.terminal().keep(messages(call.arguments().get(1).path()));
    }
    return outputs.write(Model.read(file));
  }

  /** A model file lacks the messages about the sites' tables, so Python keeps those as JSON. */
  private static Messages messages(Path file) throws IOException {
    return new ObjectMapper().readValue(Files.readAllBytes(file), Messages.class);
  }
}
