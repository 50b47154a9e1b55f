/** What the HTML report says, one section a file. */
@NullMarked
package axb.app.internal.report;

import org.jspecify.annotations.NullMarked;
