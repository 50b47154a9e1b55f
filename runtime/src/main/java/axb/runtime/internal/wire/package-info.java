/** What travels between processes, and its bytes. */
@NullMarked
package axb.runtime.internal.wire;

import org.jspecify.annotations.NullMarked;
