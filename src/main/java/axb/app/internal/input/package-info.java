/** From the files that a user names to an agent's blocks and their names. */
@NullMarked
package axb.app.internal.input;

import org.jspecify.annotations.NullMarked;
