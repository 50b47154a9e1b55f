/** Lines, cells and numerals, for every text format. */
@NullMarked
package axb.app.internal.format.text;

import org.jspecify.annotations.NullMarked;
