package axb.algorithms;

/**
 * The change of units under which a flow runs. Its X is diag(A) · X · diag(B) / F in terms of the
 * user's X. The arrays are shared, not copied: do not change them.
 *
 * @param A the positive divisor of each column of A
 * @param B the positive divisor of each row of B
 * @param F the positive divisor of F
 */
public record Scaling(double[] A, double[] B, double F) {}
