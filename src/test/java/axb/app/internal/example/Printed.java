package axb.app.internal.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The commands that an example tells its user to run. */
final class Printed {
  private Printed() {}

  /** Returns the arguments of each, as a real shell reads them. */
  static List<List<String>> commands(Shell.Run run) throws IOException {
    List<List<String>> commands = new ArrayList<>();
    for (String line : run.err().lines().filter(each -> each.startsWith("  axb ")).toList()) {
      Process sh =
          new ProcessBuilder("sh", "-c", "axb() { printf '%s\\n' \"$@\"; };" + line).start();
      commands.add(new String(sh.getInputStream().readAllBytes(), UTF_8).lines().toList());
    }
    assertThat(commands).as(run.err()).isNotEmpty();
    return commands;
  }
}
