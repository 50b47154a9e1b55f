/** The Matrix Market exchange format. */
@NullMarked
package axb.app.internal.format.mtx;

import org.jspecify.annotations.NullMarked;
