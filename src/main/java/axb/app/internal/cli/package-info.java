/** Parses the command line, talks to the terminal, and turns failures into exit codes. */
@NullMarked
package axb.app.internal.cli;

import org.jspecify.annotations.NullMarked;
