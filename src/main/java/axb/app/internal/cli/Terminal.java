package axb.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.io.Notes;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The user's side of one call: standard output for the result, a screen for everything else, and
 * Ctrl-C. Thread-safe.
 */
public final class Terminal implements Notes {
  private final Writer out;
  private final Screen screen;
  private final Interrupts interrupts = new Interrupts();
  private final boolean interactive;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private boolean quiet;
  private Optional<Path> folder = Optional.empty();

  public Terminal(OutputStream out, OutputStream err, boolean interactive) {
    this(out, new TextScreen(err), interactive);
  }

  public Terminal(OutputStream out, Screen screen, boolean interactive) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    this.screen = screen;
    this.interactive = interactive;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  @SuppressWarnings("SystemConsoleNull")
  public static Terminal system() {
    String told = System.getProperty("axb.terminal");
    return new Terminal(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        told == null ? System.console() != null : Boolean.parseBoolean(told));
  }

  /** Returns standard output, which reports a failed write. Flush it. */
  public Writer out() {
    return out;
  }

  /** Returns whether a person watches standard error, so that a status line can be redrawn. */
  public boolean isInteractive() {
    return interactive;
  }

  public Interrupts interrupts() {
    return interrupts;
  }

  public synchronized void setQuiet(boolean value) {
    quiet = value;
  }

  /** Keeps a caller's working folder out of {@link #messages}, since a report may be mailed. */
  public synchronized void setWorkingFolder(Path value) {
    folder = Optional.of(value).filter(Path::isAbsolute);
  }

  /** Shows text on standard error, unless quiet. */
  public synchronized void say(String text) {
    showUnlessQuiet(Screen.Kind.TEXT, text);
  }

  @Override
  public synchronized void note(String text) {
    notes.add(text);
    hint(text);
  }

  /** Shows a note that has no place among those of a report. */
  public synchronized void hint(String text) {
    showUnlessQuiet(Screen.Kind.NOTE, text);
  }

  @Override
  public synchronized void warn(String text) {
    warnings.add(text);
    screen.show(Screen.Kind.WARNING, printable(text));
  }

  /** Adds another process's messages to {@link #messages}, and does not show them. */
  public synchronized void keep(Messages others) {
    warnings.addAll(others.warnings());
    notes.addAll(others.notes());
  }

  /** Returns the warnings and notes so far, with the notes that quiet has hidden. */
  public synchronized Messages messages() {
    Messages all = new Messages(List.copyOf(warnings), List.copyOf(notes));
    return folder.map(all::relativeTo).orElse(all);
  }

  public synchronized void error(String text) {
    screen.show(Screen.Kind.ERROR, printable(text));
  }

  /** Shows a line that the next output replaces. */
  public synchronized void status(String line) {
    if (!quiet) {
      screen.status(line);
    }
  }

  public synchronized void clearStatus() {
    screen.clearStatus();
  }

  private void showUnlessQuiet(Screen.Kind kind, String text) {
    if (!quiet) {
      screen.show(kind, printable(text));
    }
  }

  /** Keeps a name from a user's file from steering the terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }
}
