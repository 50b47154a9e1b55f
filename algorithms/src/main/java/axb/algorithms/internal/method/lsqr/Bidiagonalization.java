package axb.algorithms.internal.method.lsqr;

import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Entrywise;
import axb.algorithms.internal.kernel.Norms;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Snapshot;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tally;
import axb.algorithms.plugin.Tree;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/**
 * Golub and Kahan's process for a split matrix M and right-hand sides g, starting at β₁u₁ = g:
 *
 * <pre>
 * α·v = Mᵀu − β·v
 * β·u = M·v − α·u
 * </pre>
 *
 * <p>One of u and v is split among the agents as M is, and is called s here. The other, t, is
 * whole. With N = M and s = u if M is split by rows, and N = Mᵀ and s = v if by columns, both read
 *
 * <pre>
 * σ·s = N·t − τ·s
 * τ·t = Nᵀs − σ·t
 * </pre>
 *
 * <p>Each agent keeps σ·s and not s, so that σ and Nᵀ(σ·s) can travel in one sum. Matrices hold one
 * row for each right-hand side.
 */
final class Bidiagonalization {
  /** A matrix N whose rows are split among the agents: one factor, or the whole operator. */
  interface SplitMatrix {
    int ownRows();

    int columns();

    /** Returns the part of the largest singular value up to which another counts as zero. */
    double rankThreshold();

    /** Returns whether N has rows for a ridge. */
    default boolean isDamped() {
      return false;
    }

    /** Adds this agent's entries of N·t to s. */
    Step<Step.Unit> addProduct(DMatrixRMaj t, DMatrixRMaj s);

    /** Enters Nᵀs in a tally that the caller collects. Only the root reads it. */
    Step<Supplier<DMatrixRMaj>> enterTransposedProduct(Tally last, DMatrixRMaj s);

    /** Adds N·t to s, and enters Nᵀs for that new s. */
    default Step<Supplier<DMatrixRMaj>> bothProducts(DMatrixRMaj t, DMatrixRMaj s, Tally last) {
      return addProduct(t, s).then(done -> enterTransposedProduct(last, s));
    }
  }

  private static final DMatrixRMaj NONE = new DMatrixRMaj(0, 0);

  private final Tree tree;
  private final Vectors vectors;
  private final boolean byRows;
  private final SplitMatrix N;
  private final DMatrixRMaj s;
  private DMatrixRMaj t = NONE;
  private DMatrixRMaj sigma;
  private DMatrixRMaj tau;
  private DMatrixRMaj beta = NONE;

  Bidiagonalization(Tree tree, Vectors vectors, SplitMatrix N, boolean byRows, int sides) {
    this.tree = tree;
    this.vectors = vectors;
    this.byRows = byRows;
    this.N = N;
    this.s = new DMatrixRMaj(sides, N.ownRows());
    this.sigma = new DMatrixRMaj(1, vectors.count());
    this.tau = sigma;
  }

  /** Starts at G/unit, given this agent's rows of G or, if M is split by columns, the root's G. */
  Step<Step.Unit> start(Dense G, double unit) {
    if (byRows) {
      G.addTo(1 / unit, Dense.of(s).t());
      return Step.done();
    }
    Message first = Message.of();
    if (tree.isRoot()) {
      Dense g = Dense.zeros(G.columns(), G.rows());
      G.addTo(1 / unit, g.t());
      first = Message.of(g.storage(), sigma, normalise(g.storage()));
    }
    return tree.down(first).map(this::take);
  }

  /**
   * Finds the next β, α and v, in one sum beside those that N needs. It completes the caller's
   * tally, and ends with what {@code rider} gave at the root.
   */
  Step<DMatrixRMaj> sweep(Tally tally, Supplier<DMatrixRMaj> rider) {
    return products(tally)
        .then(
            product -> {
              Supplier<DMatrixRMaj> norms = tally.norm(vectors.norms(s));
              return complete(tally, () -> next(product.get(), norms.get(), rider.get()));
            });
  }

  /** Finds σ·s = N·t − τ·s, unless there is no t yet, and enters Nᵀ(σ·s). */
  private Step<Supplier<DMatrixRMaj>> products(Tally tally) {
    if (t.numRows == 0) {
      return N.enterTransposedProduct(tally, s);
    }
    vectors.scale(k -> -tau.get(k) * Vectors.inverse(sigma.get(k)), s);
    return N.bothProducts(t, s, tally);
  }

  private Step<DMatrixRMaj> complete(Tally tally, Supplier<Message> atRoot) {
    return tally
        .collect()
        .then(done -> tree.down(tree.isRoot() ? atRoot.get() : Message.of()))
        .map(
            reply -> {
              beta = byRows ? reply.get(1) : tau;
              take(reply);
              return reply.get(3);
            });
  }

  /** At the root, turns Nᵀ(σ·s) into the next t. */
  private Message next(DMatrixRMaj sum, DMatrixRMaj norms, DMatrixRMaj rider) {
    if (t.numRows > 0) {
      vectors.combine(k -> Vectors.inverse(norms.get(k)), sum, k -> -norms.get(k), t);
    } else {
      vectors.scale(k -> Vectors.inverse(norms.get(k)), sum);
    }
    return Message.of(sum, norms, normalise(sum), rider);
  }

  private DMatrixRMaj normalise(DMatrixRMaj x) {
    DMatrixRMaj norms = vectors.norms(x);
    vectors.scale(k -> Vectors.inverse(norms.get(k)), x);
    return norms;
  }

  private Step.Unit take(Message message) {
    t = message.get(0);
    sigma = message.get(1);
    tau = message.get(2);
    return Step.Unit.UNIT;
  }

  double beta(int k) {
    return beta.get(k);
  }

  double alpha(int k) {
    return (byRows ? tau : sigma).get(k);
  }

  /** Returns this agent's entries of v, or all of them, each still to be multiplied by a scale. */
  DMatrixRMaj v() {
    return byRows ? t : s;
  }

  double scaleOfV(int k) {
    return byRows ? 1 : Vectors.inverse(sigma.get(k));
  }

  /** What is the same at every agent is saved by the root alone. */
  void save(Map<String, DMatrixRMaj> values) {
    values.put("s", s);
    if (tree.isRoot()) {
      values.putAll(Map.of("t", t, "sigma", sigma, "tau", tau));
    }
  }

  Step<Step.Unit> restore(Snapshot saved) {
    s.setTo(saved.get("s"));
    Message common =
        tree.isRoot()
            ? Message.of(saved.get("t"), saved.get("sigma"), saved.get("tau")).copy()
            : Message.of();
    return tree.down(common).map(this::take);
  }

  /**
   * Arithmetic on the vectors of several recurrences at once. A matrix holds {@code count} vectors
   * of one length, one after the other, and each is multiplied by a number of its own.
   */
  record Vectors(int count) {
    /** A vector that is shorter than this counts as zero. */
    private static final double NEGLIGIBLE = 1e-300;

    /** Returns 1/x, or 0 for the norm of a vector that is zero. */
    static double inverse(double x) {
      return x < NEGLIGIBLE ? 0 : 1 / x;
    }

    /** Returns the norms, as a row. */
    DMatrixRMaj norms(DMatrixRMaj x) {
      int length = x.getNumElements() / count;
      double[] norms = new double[count];
      Arrays.setAll(norms, k -> Norms.of(x.data, k * length, length, 1));
      return DMatrixRMaj.wrap(1, count, norms);
    }

    /** Copies vector k. */
    void copy(int k, DMatrixRMaj from, DMatrixRMaj to) {
      int length = from.getNumElements() / count;
      System.arraycopy(from.data, k * length, to.data, k * length, length);
    }

    /** Sets xₖ = aₖ·xₖ. */
    void scale(IntToDoubleFunction a, DMatrixRMaj x) {
      int length = x.getNumElements() / count;
      for (int k = 0; k < count; k++) {
        scale(a.applyAsDouble(k), x.data, k * length, (k + 1) * length);
      }
    }

    /** Sets xₖ = aₖ·xₖ + bₖ·yₖ. */
    void combine(IntToDoubleFunction a, DMatrixRMaj x, IntToDoubleFunction b, DMatrixRMaj y) {
      int length = x.getNumElements() / count;
      for (int k = 0; k < count; k++) {
        int from = k * length;
        Entrywise.combine(
            a.applyAsDouble(k), x.data, b.applyAsDouble(k), y.data, x.data, from, from + length);
      }
    }

    private static void scale(double a, double[] x, int from, int to) {
      for (int i = from; i < to; i++) {
        x[i] *= a;
      }
    }
  }
}
