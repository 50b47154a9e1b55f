/** How processes agree on the job, the attempt and the end, as state machines with no I/O. */
@NullMarked
package axb.runtime.internal.control;

import org.jspecify.annotations.NullMarked;
