package axb.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;

/** Shows messages as lines on standard error. */
final class TextScreen implements Screen {
  private final PrintStream err;
  private boolean statusShown;

  TextScreen(OutputStream err) {
    this.err = new PrintStream(err, true, UTF_8);
  }

  @Override
  public void show(Kind kind, String text) {
    clearStatus();
    err.println(kind.prefix() + text);
  }

  @Override
  public void status(String line) {
    err.print("\r" + line + "\033[K");
    err.flush();
    statusShown = true;
  }

  @Override
  public void clearStatus() {
    if (statusShown) {
      err.print("\r\033[K");
      err.flush();
      statusShown = false;
    }
  }
}
