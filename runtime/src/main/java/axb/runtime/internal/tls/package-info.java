/** The keys with which processes know each other. */
@NullMarked
package axb.runtime.internal.tls;

import org.jspecify.annotations.NullMarked;
