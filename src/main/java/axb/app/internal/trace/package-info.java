/** Keeps every measurement of a run in bounded memory, and writes them as CSV. */
@NullMarked
package axb.app.internal.trace;

import org.jspecify.annotations.NullMarked;
