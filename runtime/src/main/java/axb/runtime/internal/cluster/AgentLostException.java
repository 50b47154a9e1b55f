package axb.runtime.internal.cluster;

/** A process stayed missing for the whole patience. The message names its agents. */
public final class AgentLostException extends RuntimeException {
  public AgentLostException(String message) {
    super(message);
  }
}
