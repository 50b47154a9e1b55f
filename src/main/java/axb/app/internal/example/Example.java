package axb.app.internal.example;

import axb.app.internal.cli.Invocation;
import java.io.IOException;

/** One worked problem. */
interface Example {
  String name();

  /** Returns what it shows, in one line. */
  String summary();

  default boolean takesImage() {
    return false;
  }

  /** Writes its files, runs them, and returns the exit code. */
  int run(Invocation call) throws IOException;
}
