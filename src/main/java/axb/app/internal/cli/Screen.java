package axb.app.internal.cli;

/** Shows all that a command says beside its result. Its {@link Terminal} calls it under a lock. */
public interface Screen {
  /** What a message is to its reader. */
  enum Kind {
    TEXT(""),
    NOTE("note: "),
    WARNING("warning: "),
    ERROR("axb: ");

    private final String prefix;

    Kind(String prefix) {
      this.prefix = prefix;
    }

    /** Returns what marks such a message in plain text. */
    String prefix() {
      return prefix;
    }
  }

  void show(Kind kind, String text);

  /** Shows a line of progress in place of the last one. */
  void status(String line);

  void clearStatus();
}
