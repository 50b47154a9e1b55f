/** What a run shows while it goes, and writes when it ends. */
@NullMarked
package axb.app.internal.output;

import org.jspecify.annotations.NullMarked;
