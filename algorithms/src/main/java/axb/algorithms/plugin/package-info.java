/**
 * What a new method or flow is written against. Start at {@link axb.algorithms.plugin.Flow} or
 * {@link axb.algorithms.plugin.Method}.
 */
@NullMarked
package axb.algorithms.plugin;

import org.jspecify.annotations.NullMarked;
