/** The problem in unit-free form, and the residual and optimality of an X. */
@NullMarked
package axb.algorithms.internal.measure;

import org.jspecify.annotations.NullMarked;
