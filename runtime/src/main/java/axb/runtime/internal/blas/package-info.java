/** Loads OpenBLAS. */
@NullMarked
package axb.runtime.internal.blas;

import org.jspecify.annotations.NullMarked;
