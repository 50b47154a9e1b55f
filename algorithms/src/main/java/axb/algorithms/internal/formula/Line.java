package axb.algorithms.internal.formula;

/** One line of a flow's definition. */
sealed interface Line permits Equation, Line.Custom {
  /** A computation of the flow's own. */
  record Custom(Runnable computation) implements Line {}
}
