/** The command line. */
@NullMarked
package axb.app;

import org.jspecify.annotations.NullMarked;
