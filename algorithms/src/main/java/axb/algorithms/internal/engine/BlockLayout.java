package axb.algorithms.internal.engine;

import axb.algorithms.Structure;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Partition;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a problem.
 *
 * @param stored for each term, the number of entries that are stored
 * @param weights how the weights are split, or {@code null} if there are none
 * @param original how the rows were split before they were condensed, or {@code null}
 */
record BlockLayout(
    Structure structure,
    int agents,
    int m,
    int r,
    int p,
    int q,
    Partition ofA,
    Partition ofB,
    Partition ofF,
    List<Stored> stored,
    @Nullable Partition weights,
    @Nullable Partition original)
    implements Layout {
  /** Stands for the entries of an identity. */
  static final long IDENTITY = -1;

  record Stored(long ofA, long ofB) {}

  /** Returns the layout of one term whose rows of A and F have given way to these dense ones. */
  static Layout condensed(Layout given, Partition rows, boolean weighted, Partition original) {
    long ofB = given.identityB() ? IDENTITY : given.storedOfB();
    return new BlockLayout(
        given.structure(),
        given.agents(),
        rows.total(),
        given.r(),
        given.p(),
        given.q(),
        rows,
        given.ofB(),
        rows,
        List.of(new Stored((long) rows.total() * given.r(), ofB)),
        weighted ? rows : null,
        original);
  }

  @Override
  public long storedOfA() {
    return stored.stream().mapToLong(term -> Math.max(0, term.ofA)).sum();
  }

  @Override
  public long storedOfB() {
    return stored.stream().mapToLong(term -> Math.max(0, term.ofB)).sum();
  }

  @Override
  public boolean identityA() {
    return stored.stream().allMatch(term -> term.ofA == IDENTITY);
  }

  @Override
  public boolean identityB() {
    return stored.stream().allMatch(term -> term.ofB == IDENTITY);
  }

  @Override
  public int terms() {
    return stored.size();
  }

  @Override
  public Layout term(int index) {
    return new BlockLayout(
        structure,
        agents,
        m,
        r,
        p,
        q,
        ofA,
        ofB,
        ofF,
        List.of(stored.get(index)),
        weights,
        original);
  }

  @Override
  public Optional<Partition> ofWeights() {
    return Optional.ofNullable(weights);
  }

  @Override
  public Optional<Partition> ofOriginalRows() {
    return Optional.ofNullable(original);
  }

  @Override
  public Layout transposed() {
    List<Stored> swapped = stored.stream().map(term -> new Stored(term.ofB, term.ofA)).toList();
    return new BlockLayout(
        structure.transposed(), agents, q, p, r, m, ofB, ofA, ofF, swapped, weights, null);
  }
}
