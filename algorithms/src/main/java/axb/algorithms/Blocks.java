package axb.algorithms;

import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What one agent holds. Each block is a {@code DMatrixRMaj} or a {@code DMatrixSparseCSC}; it is
 * neither copied nor changed. A block that is {@code null} is empty, and if no agent has a block of
 * B, then B is the identity.
 *
 * @param A the agent's rows or columns of A
 * @param B the agent's rows or columns of B
 * @param F the agent's rows or columns of F
 */
public record Blocks(@Nullable DMatrix A, @Nullable DMatrix B, @Nullable DMatrix F) {}
