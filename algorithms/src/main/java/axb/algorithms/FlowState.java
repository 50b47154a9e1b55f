package axb.algorithms;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a flow at some or all agents. Given as a run's {@link Init}, it continues the
 * trajectory on which it lies.
 *
 * <p>Variables have the paper's names and shapes. In RCR, CCC, RRC and CRC they are those of the
 * transposed problem BᵀXᵀAᵀ = Fᵀ.
 *
 * @param structure the structure of the user's problem
 * @param scaling the units of the variables, or {@code null} if they are the user's own
 * @param agents for each agent's number, its variables by name
 */
public record FlowState(
    Structure structure, @Nullable Scaling scaling, Map<Integer, Map<String, DMatrixRMaj>> agents)
    implements Init {}
