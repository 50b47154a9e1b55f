/** The structures behind a graph. */
@NullMarked
package axb.algorithms.internal.graph;

import org.jspecify.annotations.NullMarked;
