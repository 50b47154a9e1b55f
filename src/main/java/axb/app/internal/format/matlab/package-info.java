/** MATLAB's files, and matrices typed in brackets. */
@NullMarked
package axb.app.internal.format.matlab;

import org.jspecify.annotations.NullMarked;
