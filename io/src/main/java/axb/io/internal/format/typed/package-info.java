/** Tables whose columns have known types, as the Python package sends them. */
@NullMarked
package axb.io.internal.format.typed;

import org.jspecify.annotations.NullMarked;
