/** Solves AXB = F on a network of actors. Start at {@link axb.runtime.Axb}. */
@NullMarked
package axb.runtime;

import org.jspecify.annotations.NullMarked;
