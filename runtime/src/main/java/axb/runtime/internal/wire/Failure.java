package axb.runtime.internal.wire;

import java.util.Comparator;

/** Why a job stops. Of several failures, all processes report the least. */
public record Failure(Kind kind, String text) implements Comparable<Failure> {
  public static final int MOST_CHARACTERS = 4_000;

  private static final Comparator<Failure> ORDER =
      Comparator.comparing(Failure::kind).thenComparing(Failure::text);

  /** Causes come before what may be their consequences. */
  public enum Kind {
    INPUT,
    DISK,
    MEMORY,
    DEFECT,
    LOST
  }

  public Failure {
    text = text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) : text;
  }

  @Override
  public int compareTo(Failure other) {
    return ORDER.compare(this, other);
  }
}
