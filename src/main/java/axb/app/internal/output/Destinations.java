package axb.app.internal.output;

import axb.app.internal.format.MatrixFiles;
import axb.app.internal.job.Inputs;
import axb.app.internal.job.Key;
import axb.app.internal.job.Plan;
import axb.app.internal.job.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Checks the output paths before a run, so that a slip neither wastes it nor destroys an input. */
public final class Destinations {
  private Destinations() {}

  public static void check(Plan plan) {
    Map<Path, String> taken = new HashMap<>();
    Inputs.sources(plan, plan.agents())
        .forEach(source -> taken.put(real(source.file()), "an input"));
    plan.job().ifPresent(job -> taken.put(real(job.file()), "the job file"));
    plan.options()
        .path(Key.GRAPH)
        .filter(Files::exists)
        .ifPresent(file -> taken.put(real(file), "the graph"));
    for (Key key : Key.OUTPUTS) {
      Optional<Value> value = plan.options().get(key);
      if (value.isPresent()) {
        check(value.get(), taken, key);
      }
    }
    plan.options().path(Key.OUTPUT).ifPresent(MatrixFiles::checkWritable);
  }

  private static void check(Value value, Map<Path, String> taken, Key key) {
    Path file = value.path();
    if (Files.isDirectory(file)) {
      throw value.refusal(file + " is a folder; name a file");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return;
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw value.refusal("the folder of " + file + " does not exist");
    }
    String other = taken.putIfAbsent(real(file), "the file of " + key.option());
    if (other != null) {
      throw value.refusal(file + " is also " + other + ", which would be overwritten");
    }
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException absent) {
      return file.toAbsolutePath().normalize();
    }
  }
}
