package axb.app;

/** The entry point of the command line. */
public final class Main {
  private Main() {}
}
