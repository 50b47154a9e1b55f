/** The commands that work in one JVM. */
@NullMarked
package axb.app.internal.command;

import org.jspecify.annotations.NullMarked;
