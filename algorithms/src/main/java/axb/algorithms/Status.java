package axb.algorithms;

import java.util.Locale;

/** How a run that reached a verdict ended. */
public enum Status {
  /** X meets the tolerance. */
  CONVERGED,
  /** The requested number of ticks, or the requested time, has been run. */
  TICKS_DONE,
  /** The method gave up. X is its last iterate. */
  NOT_CONVERGED,
  /** The state grew without bound. There is no usable X. */
  DIVERGED;

  /** Returns whether the run did what was asked. */
  public boolean success() {
    return this == CONVERGED || this == TICKS_DONE;
  }

  /** Returns the name used in summaries, such as {@code not-converged}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
