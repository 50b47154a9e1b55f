/** Turns a flow's formulas into exchanges and allocation-free loops. */
@NullMarked
package axb.algorithms.internal.formula;

import org.jspecify.annotations.NullMarked;
