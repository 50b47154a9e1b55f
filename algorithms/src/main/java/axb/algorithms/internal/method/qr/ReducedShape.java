package axb.algorithms.internal.method.qr;

import axb.algorithms.Graph;
import axb.algorithms.Penalty;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.operator.ProblemShape;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Partition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the sizes of a job with terms, a penalty or missing cells decide: how it reaches the root,
 * how it is solved there, and what that costs and gives away.
 *
 * @param left [A₁ … Aₖ]
 * @param right [B₁ᵀ … Bₖᵀ]
 */
record ReducedShape(Layout layout, Penalty penalty, boolean masked, Stack left, Stack right) {
  /** The Kronecker form's limits keep it to about a minute and a few hundred megabytes. */
  private static final double MOST_UNKNOWNS = 2_000;

  private static final double MOST_KRONECKER_WORK = 5e10;

  /** The limits on what the root holds, 2 GB, and on the multiplications that it needs at least. */
  private static final double MOST_NUMBERS = 2.5e8;

  private static final double MOST_WORK = 2e12;

  /** The root's iteration is taken to need this many products. */
  private static final double ITERATIONS = 1_000;

  /** How the root solves. */
  enum Way {
    FILTER,
    SCHUR,
    KRONECKER,
    ITERATION
  }

  /**
   * One side's factors of all terms, side by side.
   *
   * @param columns the number of columns of one factor
   * @param identities which factors are identities that need not be sent
   * @param shrinks whether a triangle stands for the stack. A missing cell rules that out, because
   *     the rotation would mix it with the others.
   */
  record Stack(
      String name,
      int rows,
      int columns,
      boolean byRows,
      Partition parts,
      List<Boolean> identities,
      boolean shrinks) {
    boolean mergesUpTheTree() {
      return shrinks && byRows;
    }

    /** Returns the number of columns that are stored. */
    double width() {
      return (double) columns * Collections.frequency(identities, false);
    }

    /** Returns the number of rows that the root is left with. */
    double height() {
      return shrinks ? width() : rows;
    }

    /** Returns the number of entries in an agent's blocks, once they are dense. */
    double held(int agent) {
      return parts.size(agent) * width() * (byRows ? 1 : (double) rows / columns);
    }
  }

  static ReducedShape of(Layout layout, Settings settings) {
    boolean masked = settings.get(StandardOptions.MASK_MISSING);
    boolean weighted = layout.ofWeights().isPresent();
    return new ReducedShape(
        layout,
        settings.penalty(),
        masked,
        stack("A", layout, masked, term -> term.identityA() && !weighted),
        stack("B", layout, masked, Layout::identityB));
  }

  private static Stack stack(String name, Layout layout, boolean masked, Predicate<Layout> unit) {
    List<Boolean> identities =
        IntStream.range(0, layout.terms()).mapToObj(layout::term).map(unit::test).toList();
    Layout side = name.equals("A") ? layout : layout.transposed();
    boolean shrinks = !masked && side.m() > (long) layout.terms() * side.r();
    return new Stack(
        name, side.m(), side.r(), side.structure().rowsOfA(), side.ofA(), identities, shrinks);
  }

  /** Returns whether the job is AXB = F, perhaps weighted, which needs none of this. */
  boolean isPlain() {
    return layout.terms() == 1 && !masked && penalty.isNone();
  }

  /** Returns the side that meets the dimension by which F is split. */
  Stack first() {
    return layout.structure().rowsOfF() ? left : right;
  }

  Stack second() {
    return layout.structure().rowsOfF() ? right : left;
  }

  Way way() {
    if (!penalty.isSmooth()) {
      return Way.ITERATION;
    }
    if (!masked && layout.terms() == 1) {
      return Way.FILTER;
    }
    return !masked && penalty.isNone() && ProblemShape.isSylvesterOrStein(layout)
        ? Way.SCHUR
        : generalWay();
  }

  /** Returns the way for a linear problem that has no form to exploit. */
  Way generalWay() {
    return unknowns() <= MOST_UNKNOWNS && work(Way.KRONECKER) <= MOST_KRONECKER_WORK
        ? Way.KRONECKER
        : Way.ITERATION;
  }

  /** Returns whether every B is an identity, so that each column of X has a system of its own. */
  boolean fallsApart() {
    return right.width() == 0;
  }

  private double unknowns() {
    return (double) layout.r() * (fallsApart() ? 1 : layout.p());
  }

  /** Returns about how many multiplications the job takes. */
  double work() {
    double merging =
        Stream.of(left, right)
            .filter(Stack::shrinks)
            .mapToDouble(M -> M.width() * (M.rows * M.width() + 4.0 * layout.m() * layout.q()))
            .sum();
    return merging + work(way()) + 3 * ScaledProblem.multiplications(layout);
  }

  /** Returns that for an equation which the Schur forms show to be singular. It is far more. */
  double workIfSingular() {
    return work() + work(generalWay());
  }

  private double work(Way way) {
    double cubes =
        Stream.of(left, right)
            .mapToDouble(M -> M.height() * M.width() * Math.min(M.height(), M.width()))
            .sum();
    double product = layout.p() * left.height() * (layout.r() + right.height()) * layout.terms();
    double systems = fallsApart() ? layout.p() : 1;
    return switch (way) {
      case FILTER, SCHUR -> 15 * cubes;
      case KRONECKER -> (cells() + 4 * systems * unknowns()) * unknowns() * unknowns();
      case ITERATION -> ITERATIONS * product;
    };
  }

  private double cells() {
    return left.height() * right.height();
  }

  /** Returns about how many numbers the root holds at once. */
  double numbersAtRoot() {
    double arriving = (first().mergesUpTheTree() ? first().height() : first().rows) * second().rows;
    double numbers = (masked ? 5 : 4) * arriving;
    for (Stack M : List.of(left, right)) {
      numbers += M.mergesUpTheTree() ? 0 : 3 * M.rows * M.width();
      boolean staysUnbuilt = way() == Way.FILTER && (M.equals(right) || penalty.freeRows() == 0);
      boolean unbuilt = M.width() == 0 && (staysUnbuilt || (M.equals(right) && isKronecker()));
      numbers += unbuilt ? 0 : 6 * M.height() * M.columns * layout.terms();
    }
    // A Sylvester equation that turns out to be singular needs the Kronecker form too.
    boolean mayExpand = isKronecker() || (way() == Way.SCHUR && generalWay() == Way.KRONECKER);
    double batch = KroneckerForm.heightOfBatch(unknowns());
    double expanded = mayExpand ? (2 * batch + 6 * unknowns()) * unknowns() : 0;
    return numbers + expanded + 10.0 * layout.r() * layout.p();
  }

  private boolean isKronecker() {
    return way() == Way.KRONECKER;
  }

  Optional<String> objection() {
    if (numbersAtRoot() <= MOST_NUMBERS && work(way()) <= MOST_WORK) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "would leave too much of this problem to one agent: about %.1f GB and %.0e"
                + " multiplications",
            Double.BYTES * numbersAtRoot() / 1e9,
            work(way())));
  }

  /** Returns an agent's bytes. The root's are spread over all agents, as it is not known. */
  double memory(int agent) {
    double own = 4.0 * layout.ofF().size(agent) * second().rows;
    for (Stack M : List.of(left, right)) {
      // These are the scaled and the plain blocks, their stack and its reflections; then a merge.
      own += 4 * M.held(agent) + (M.mergesUpTheTree() ? 3 * M.width() * M.width() : 0);
    }
    return Double.BYTES * (own + numbersAtRoot() / layout.agents());
  }

  /** Says what reaches the root as it is. The agents on the way there see their part of it. */
  List<String> notes(Graph graph) {
    List<String> whole = new ArrayList<>();
    Stream.of(left, right)
        .filter(M -> !M.mergesUpTheTree() && M.width() > 0)
        .forEach(M -> whole.add(layout.terms() == 1 ? M.name : "every term's " + M.name));
    if (!first().mergesUpTheTree()) {
      whole.add("F");
    }
    if (graph.size() == 1 || whole.isEmpty()) {
      return List.of();
    }
    boolean sharesF = !first().shrinks && second().mergesUpTheTree();
    return List.of(
        "With qr, agent %s gathers the whole of %s, and the agents on the way see what they pass on.%s Only a tall side that is split along its length, in a problem with no missing cells, travels as a triangular factor. --method %s sends only iterates."
            .formatted(
                graph.root(),
                String.join(" and ", whole),
                sharesF ? " F then goes to every agent." : "",
                penalty.isSmooth() ? "lsqr" : "apg"));
  }
}
