/** Runs the commands for the Python package, in one JVM that it talks to through pipes. */
@NullMarked
package axb.app.internal.pipe;

import org.jspecify.annotations.NullMarked;
