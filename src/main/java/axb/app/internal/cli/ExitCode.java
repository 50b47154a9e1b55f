package axb.app.internal.cli;

/** The exit codes, on which scripts rely. */
public final class ExitCode {
  public static final int SUCCESS = 0;
  public static final int DEFECT = 1;
  public static final int BAD_INPUT = 2;
  public static final int NOT_CONVERGED = 3;
  public static final int AGENT_LOST = 4;
  public static final int OUT_OF_RESOURCES = 5;
  public static final int INTERRUPTED = 130;

  private ExitCode() {}
}
