/** Runs one process of a job on Akka Cluster. */
@NullMarked
package axb.runtime.internal.cluster;

import org.jspecify.annotations.NullMarked;
