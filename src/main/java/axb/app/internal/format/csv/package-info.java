/** Delimited text: CSV and its many dialects. */
@NullMarked
package axb.app.internal.format.csv;

import org.jspecify.annotations.NullMarked;
