/** Checkpoints on disk. */
@NullMarked
package axb.runtime.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
