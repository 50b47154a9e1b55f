package axb.app.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.app.internal.cli.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;

/** Makes the processes of {@code axb cluster} speak with one voice. */
final class Relay {
  private static final String ERASE = "\033[K";
  private static final String WARNING = "warning: ";
  private static final String ERROR = "axb: ";

  private final Terminal terminal;
  private final Map<String, Integer> shown = new HashMap<>();

  Relay(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Copies a process's result, and returns whether that worked. */
  boolean output(InputStream from) {
    try (Reader reader = new InputStreamReader(from, UTF_8)) {
      if (reader.transferTo(terminal.out()) > 0) {
        terminal.out().flush();
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Shows warnings, and the leader's other remarks. Returns the error, which is held back, and
   * completes {@code reportPart} as soon as the process has told it or ended.
   */
  String remarks(Reader from, boolean leads, CompletableFuture<String> reportPart) {
    StringJoiner error = new StringJoiner("\n");
    Map<String, Integer> said = new HashMap<>();
    for (String piece = next(from); !piece.isEmpty(); piece = next(from)) {
      String text = piece.replaceAll("[\r\n]", "");
      if (text.endsWith(ERASE)) {
        status(text.replace(ERASE, ""), leads);
      } else if (text.startsWith(ReportParts.PREFIX)) {
        reportPart.complete(text);
      } else if (error.length() > 0 || text.startsWith(ERROR)) {
        error.add(text.startsWith(ERROR) ? text.substring(ERROR.length()) : text);
      } else if (text.startsWith(WARNING)) {
        warn(text.substring(WARNING.length()), said.merge(text, 1, Integer::sum));
      } else if (leads) {
        terminal.say(text);
      }
    }
    reportPart.complete("");
    return error.toString();
  }

  /** Returns the next line or status line with its ending, or "" once the process has ended. */
  private static String next(Reader from) {
    StringBuilder piece = new StringBuilder();
    try {
      for (int c = from.read(); c >= 0; c = from.read()) {
        piece.append((char) c);
        if (c == '\n' || piece.indexOf(ERASE, piece.length() - ERASE.length()) >= 0) {
          break;
        }
      }
      return piece.toString();
    } catch (IOException closed) {
      return piece.toString();
    }
  }

  /** Shows a warning as often as any one process has given it. */
  private synchronized void warn(String text, int times) {
    if (times > shown.getOrDefault(text, 0)) {
      shown.put(text, times);
      terminal.warn(text);
    }
  }

  private void status(String line, boolean leads) {
    if (leads && line.isEmpty()) {
      terminal.clearStatus();
    } else if (leads) {
      terminal.status(line);
    }
  }
}
