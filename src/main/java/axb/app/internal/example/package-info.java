/** Worked problems that write their own data and job file, and then run. */
@NullMarked
package axb.app.internal.example;

import org.jspecify.annotations.NullMarked;
