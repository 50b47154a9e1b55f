package axb.io;

import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Structure;
import axb.algorithms.plugin.Partition;
import axb.io.internal.format.common.Input;
import axb.io.internal.input.MatrixSize;
import axb.io.internal.input.MatrixSource;
import axb.runtime.Memory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says how much heap a job needs, when reading or splitting its matrices has run out of it. */
record HeapEstimate(Plan plan) {
  /** What has run out needs more than there is, whatever the sizes suggest. */
  private static final double LEAST_OF_HEAP = 1.25;

  /** Runs a reading of these agents' files, or of the whole matrices if there are no agents. */
  <T> T reading(List<AgentEntry> agents, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException refusal) {
      if (!isForLackOfHeap(refusal)) {
        throw refusal;
      }
      throw ofFiles(agents).map(bytes -> refusal(bytes, refusal)).orElse(refusal);
    } catch (OutOfMemoryError full) {
      throw refusal(ofFiles(agents).orElseThrow(() -> full), full);
    }
  }

  /** Runs a splitting of whole matrices, which copies them. */
  <T> T splitting(Problem whole, Supplier<T> splitting) {
    try {
      return splitting.get();
    } catch (OutOfMemoryError full) {
      Map<String, MatrixSize> sizes = new HashMap<>();
      whole.matrices().forEach((name, M) -> sizes.put(name, MatrixSize.of(M)));
      throw refusal(needed(split(sizes)), full);
    }
  }

  private static boolean isForLackOfHeap(Throwable refusal) {
    return Stream.iterate(refusal, Objects::nonNull, Throwable::getCause)
        .anyMatch(OutOfMemoryError.class::isInstance);
  }

  private static InputException refusal(double bytes, Throwable cause) {
    double needed = Math.max(bytes, LEAST_OF_HEAP * Memory.heap());
    return new InputException(
        "the matrices do not fit in memory: " + Memory.shortage(needed), cause);
  }

  private Optional<Double> ofFiles(List<AgentEntry> agents) {
    try {
      return Optional.of(
          needed(
              agents.isEmpty()
                  ? split(measured(plan.options()))
                  : agents.stream()
                      .map(agent -> plan.equation().outline(measured(agent.files())))
                      .toList()));
    } catch (InputException unknown) {
      return Optional.empty();
    }
  }

  /** The reading is over before the run starts, so the larger of the two counts. */
  private double needed(List<Problem> blocks) {
    double reading = Memory.toRead(blocks);
    try {
      return Math.max(reading, plan.saving(plan.task(blocks)).heapBytes());
    } catch (InputException someSitesOnly) {
      return reading;
    }
  }

  private Map<String, MatrixSize> measured(Options files) {
    Map<String, MatrixSize> sizes = new HashMap<>();
    for (Key key : Key.MATRICES) {
      files.get(key).ifPresent(value -> sizes.put(key.toString(), measured(value)));
    }
    MatrixSize A = sizes.get("A");
    MatrixSize F = sizes.get("F");
    Structure structure = plan.settings().structure();
    boolean sameRows = plan.agents().isEmpty() || (structure.rowsOfA() && structure.rowsOfF());
    if (A != null && F != null && sameRows && Math.max(A.rows(), F.rows()) > 0) {
      long rows = Math.max(A.rows(), F.rows());
      sizes.replaceAll((key, size) -> key.startsWith("B") ? size : withRows(size, rows));
    }
    sizes.replaceAll((key, size) -> size.rows() == 0 ? MatrixSize.dense(size.stored(), 1) : size);
    return sizes;
  }

  private static MatrixSize measured(Value file) {
    MatrixSource source = MatrixSource.parse(file.text(), file.base());
    return Input.blaming(source.toString(), () -> MatrixSize.of(source))
        .orElseThrow(() -> file.refusal("its size is unknown"));
  }

  /**
   * All but the Bs have the same rows, though their counts may differ by a header, or be unknown.
   */
  private static MatrixSize withRows(MatrixSize size, long rows) {
    long columns = size.rows() == 0 ? Math.max(1, size.stored() / rows) : size.columns();
    return new MatrixSize(rows, columns, size.stored(), size.sparse());
  }

  private List<Problem> split(Map<String, MatrixSize> whole) {
    int n = plan.graph().size();
    return IntStream.rangeClosed(1, n)
        .mapToObj(
            agent -> {
              Map<String, MatrixSize> own = new HashMap<>(whole);
              own.replaceAll((key, size) -> block(key, size, agent));
              return plan.equation().outline(own);
            })
        .toList();
  }

  private MatrixSize block(String matrix, MatrixSize whole, int agent) {
    boolean byRows = Inputs.byRows(plan.settings().structure(), matrix);
    Partition parts =
        Partition.even((int) (byRows ? whole.rows() : whole.columns()), plan.graph().size());
    return whole.block(byRows, parts, agent);
  }
}
