/** Runs a method as one agent's state machine, from the first round to the result. */
@NullMarked
package axb.algorithms.internal.engine;

import org.jspecify.annotations.NullMarked;
