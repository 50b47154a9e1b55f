package axb.app.internal.fit;

import axb.app.internal.cli.Command;
import axb.app.internal.cli.Invocation;
import axb.app.internal.output.ModelOutputs;
import axb.io.Key;
import axb.regression.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Checks a model file and gives a fit's outputs from it. Only the Python package calls this. */
public final class ShowModel implements Command {

  @Override
  public Usage usage() {
    return new Usage(
        "model", "MODEL", "Print a fitted model.", Set.of(Key.MODEL, Key.REPORT), List.of());
  }

  @Override
  public int run(Invocation call) {
    Path file = call.arguments().get(0).path();
    return new ModelOutputs(call.options(), List.of(file), call.terminal()).write(Model.read(file));
  }
}
