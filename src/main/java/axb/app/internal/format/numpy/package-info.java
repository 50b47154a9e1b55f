/** NumPy's and SciPy's array files. */
@NullMarked
package axb.app.internal.format.numpy;

import org.jspecify.annotations.NullMarked;
