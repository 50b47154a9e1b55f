package axb.runtime.internal.wire;

import java.util.Comparator;

/**
 * Names a checkpoint. Runs with different limits can reach one tick in different states, so parts
 * belong together only if the same attempt saved them.
 */
public record Mark(long tick, long attempt) implements Comparable<Mark> {
  private static final Comparator<Mark> ORDER =
      Comparator.comparingLong(Mark::tick).thenComparingLong(Mark::attempt);

  @Override
  public int compareTo(Mark other) {
    return ORDER.compare(this, other);
  }
}
