package axb.algorithms;

/**
 * Input that axb refuses. The message is written for the user: it names the place and the cause.
 */
public final class InputException extends IllegalArgumentException {
  /** Refuses input for the given reason. */
  public InputException(String message) {
    super(message);
  }

  /** Refuses input for the given reason, which {@code cause} brought to light. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
