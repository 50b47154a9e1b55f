package axb.app.internal.example;

import axb.app.internal.cli.Invocation;
import java.io.IOException;

/** One worked problem. */
interface Example {
  String name();

  /** Returns what it shows, in one line. */
  String summary();

  /** Writes its files into the folder, runs them, and returns the exit code. */
  int run(Folder folder, Invocation call) throws IOException;
}
