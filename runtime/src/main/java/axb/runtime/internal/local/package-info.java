/** Runs a whole job in one JVM. */
@NullMarked
package axb.runtime.internal.local;

import org.jspecify.annotations.NullMarked;
