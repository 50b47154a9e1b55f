/** The iterative method: LSQR on one side of the equation, then on the other. */
@NullMarked
package axb.algorithms.internal.lsqr;

import org.jspecify.annotations.NullMarked;
