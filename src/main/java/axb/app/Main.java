package axb.app;

import axb.app.internal.Commands;
import axb.app.internal.cli.StartUp;
import axb.app.internal.cli.Terminal;
import java.nio.file.Path;
import java.util.List;

/** The entry point of the command line. */
public final class Main {
  private Main() {}

  /** Runs a command, and ends the JVM with its exit code. */
  public static void main(String[] arguments) {
    StartUp.begin();
    Terminal terminal = Terminal.system();
    terminal.interrupts().install();
    int code = Commands.CLI.run(List.of(arguments), Path.of(""), terminal);
    terminal.interrupts().exit(code);
  }
}
