/**
 * The problem AXB = F as a network holds it, the settings of a run, and what a run reports.
 *
 * <p>A is m×r, X is r×p, B is p×q and F is m×q. Agents are numbered from 1.
 */
@NullMarked
package axb.algorithms;

import org.jspecify.annotations.NullMarked;
