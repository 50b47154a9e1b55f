/** The commands that run a job in several processes. */
@NullMarked
package axb.app.internal.cluster;

import org.jspecify.annotations.NullMarked;
