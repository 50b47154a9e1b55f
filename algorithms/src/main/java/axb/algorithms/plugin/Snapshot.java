package axb.algorithms.plugin;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/**
 * All that a method needs to go on from a savepoint at one agent.
 *
 * @param tick names the savepoint: the same at every agent, and greater at each later savepoint
 * @param values the method's own matrices and numbers, by name; the runtime copies them
 */
public record Snapshot(long tick, Map<String, DMatrixRMaj> values) {
  /** Returns the value of this name, which must be there. */
  public DMatrixRMaj get(String name) {
    DMatrixRMaj value = values.get(name);
    if (value == null) {
      throw new IllegalStateException("the snapshot has no value named " + name);
    }
    return value;
  }
}
