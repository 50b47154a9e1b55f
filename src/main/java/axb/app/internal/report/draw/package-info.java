/** Markup, charts and pictures for a page that has no script and loads nothing. */
@NullMarked
package axb.app.internal.report.draw;

import org.jspecify.annotations.NullMarked;
