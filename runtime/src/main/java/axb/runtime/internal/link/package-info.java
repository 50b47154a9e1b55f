/** Reliable links between processes, as state machines with no I/O. */
@NullMarked
package axb.runtime.internal.link;

import org.jspecify.annotations.NullMarked;
