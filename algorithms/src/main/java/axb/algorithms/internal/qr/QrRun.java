package axb.algorithms.internal.qr;

import axb.algorithms.Spectrum;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.measure.Factor;
import axb.algorithms.internal.measure.Gauge;
import axb.algorithms.internal.measure.Oriented;
import axb.algorithms.internal.measure.Problem;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * X = A⁺·F·B⁺ at one agent. With Â = U₁R₁W₁ᵀ and B̂ᵀ = U₂R₂W₂ᵀ:
 *
 * <pre>
 * K = U₁ᵀ·F·U₂
 * X̂ = W₁R₁⁺·K·(W₂R₂⁺)ᵀ
 * </pre>
 */
record QrRun(Problem given, Oriented oriented, Kernels kernels, Side first, Side second) {
  static final String NOT_SHORTEST =
      "X is one of many least-squares solutions. The scales of A's columns or B's rows differ too"
          + " widely to find the one of least norm, so it has the least norm with those scales"
          + " divided out.";

  static Step<Answer> solve(Problem given, Kernels kernels) {
    Oriented oriented = Oriented.of(given);
    Problem problem = oriented.problem();
    Tree tree = oriented.tree();
    return Side.of(tree, kernels, problem.A(), problem.units().A())
        .then(
            first ->
                Side.of(tree, kernels, problem.Bt(), problem.units().B())
                    .map(second -> new QrRun(given, oriented, kernels, first, second)))
        .then(run -> run.projectOnFirst().then(run::projectOnSecond).then(run::lift));
  }

  /** Ends with U₁ᵀF at the root. All passes down come first, then all passes up. */
  private Step<Dense> projectOnFirst() {
    Factor F = oriented.problem().F();
    return first
        .project(F.parts(), F.agent(), F.block().dense())
        .then(projection -> prepareBoth().then(done -> projection));
  }

  private Step<Step.Unit> prepareBoth() {
    return first.prepare().then(one -> second.prepare().then(other -> one.then(done -> other)));
  }

  /** Ends with Kᵀ at the root. */
  private Step<Dense> projectOnSecond(Dense C) {
    return second.project(C.t());
  }

  private Step<Answer> lift(Dense Kt) {
    Tree tree = oriented.tree();
    DMatrixRMaj scaled = Kt.copy();
    CommonOps_DDRM.divide(scaled, oriented.unitOfF());
    return second
        .lift(Dense.of(scaled))
        .then(
            right ->
                first
                    .lift(right.Y().t())
                    .map(left -> new Side.Lifted(left.Y(), left.leastNorm() && right.leastNorm())))
        .then(X -> tree.down(tree.isRoot() ? findings(X, Kt) : Message.of()))
        .then(this::measured);
  }

  /** At the root: X, both spectra, ‖ÂᵀFB̂ᵀ‖ = ‖R₁ᵀ·K·R₂‖, and whether X is the shortest. */
  private Message findings(Side.Lifted X, Dense Kt) {
    Spectrum A = (oriented.transposed() ? second : first).spectrum();
    Spectrum B = (oriented.transposed() ? first : second).spectrum();
    double gradient = first.gradient(second.gradient(Kt).t()).norm();
    double[] numbers = {
      A.rank(), A.condition(), B.rank(), B.condition(), gradient, X.leastNorm() ? 1 : 0
    };
    return Message.of(
        oriented.inUserUnits(X.Y(), oriented.unitOfF()),
        DMatrixRMaj.wrap(1, numbers.length, numbers));
  }

  private Step<Answer> measured(Message findings) {
    double[] numbers = findings.get(1).data;
    if (numbers[5] == 0) {
      given.agent().note(NOT_SHORTEST);
    }
    Answer answer =
        Answer.of(findings.get(0), 0)
            .withSpectra(
                new Spectrum((int) numbers[0], numbers[1]),
                new Spectrum((int) numbers[2], numbers[3]))
            .withKernels(kernels.name())
            .withScaled(true);
    return new Gauge(given, kernels).knowing(numbers[4]).judge(answer);
  }
}
