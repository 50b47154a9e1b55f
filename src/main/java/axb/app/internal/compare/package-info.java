/** Several ways of solving one problem, side by side. */
@NullMarked
package axb.app.internal.compare;

import org.jspecify.annotations.NullMarked;
