/** Local linear algebra: views, blocks, products and norms. */
@NullMarked
package axb.algorithms.internal.kernel;

import org.jspecify.annotations.NullMarked;
