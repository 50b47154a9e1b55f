package axb.algorithms;

/** Where a flow starts: at zero, at random, or in a {@link FlowState}. */
public sealed interface Init permits Init.Named, FlowState {
  /** The starting points that need no data. */
  enum Named implements Init {
    /** Every variable is zero. */
    ZERO,
    /** Every entry is a standard normal number, drawn from the job's seed. */
    RANDOM
  }
}
