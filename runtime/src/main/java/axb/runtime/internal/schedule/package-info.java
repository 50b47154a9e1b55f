/** Which agents share a thread. It changes how fast a run is, and never its result. */
@NullMarked
package axb.runtime.internal.schedule;

import org.jspecify.annotations.NullMarked;
