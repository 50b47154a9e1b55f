package axb.algorithms.internal.method.auto;

import axb.algorithms.Graph;
import axb.algorithms.Penalty;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.method.apg.ApgMethod;
import axb.algorithms.internal.method.lsqr.LsqrMethod;
import axb.algorithms.internal.method.qr.QrMethod;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.plugin.Agent;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Feature;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Method;
import axb.algorithms.plugin.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The method {@code auto}: the one that should finish first, chosen from the sizes alone, so that
 * every agent chooses alike. That is {@code qr}, unless it cannot solve the job, or would spend
 * long on the zeros of a sparse matrix.
 */
public final class AutoMethod implements Method {
  /** A dense factorisation of this many multiplications takes about a second. */
  private static final double QUICK = 1e10;

  /**
   * What an iteration costs for each stored entry, in dense multiplications: 4 times as much,
   * twice.
   */
  private static final double PER_ENTRY = 8;

  private static final double TYPICAL_ITERATIONS = 500;

  /**
   * Up to this order a Schur form takes at most minutes, and no iteration is safe from stiffness.
   */
  private static final int LARGEST_SCHUR_FORM = 3000;

  private final Method direct = new QrMethod();
  private final Method linear = new LsqrMethod();
  private final Method general = new ApgMethod();

  /** Returns the method that runs this job. */
  public Method choice(Layout layout, Settings settings) {
    Penalty penalty = settings.penalty();
    if (penalty.choosesRidge() || settings.get(StandardOptions.MASKED)) {
      return direct;
    }
    boolean solvable =
        direct.takes().containsAll(Feature.of(layout, settings))
            && direct.objection(layout, settings).isEmpty();
    if (solvable && (isSquareWithIdentities(layout) || !iteratingIsQuicker(layout))) {
      return direct;
    }
    return penalty.isSmooth() ? linear : general;
  }

  /** Returns whether the equation may be Sylvester's, Lyapunov's or Stein's. */
  private static boolean isSquareWithIdentities(Layout layout) {
    return layout.terms() == 2
        && layout.m() == layout.r()
        && layout.p() == layout.q()
        && Math.max(layout.m(), layout.q()) <= LARGEST_SCHUR_FORM
        && (layout.term(1).identityA() || layout.term(1).identityB());
  }

  private static boolean iteratingIsQuicker(Layout layout) {
    double factoring =
        work(layout.m(), layout.r()) + (layout.identityB() ? 0 : work(layout.q(), layout.p()));
    return factoring > QUICK
        && factoring > TYPICAL_ITERATIONS * PER_ENTRY * ScaledProblem.multiplications(layout);
  }

  /** Counts a QR factorisation and the singular values of its triangle. */
  private static double work(double rows, double columns) {
    double shortSide = Math.min(rows, columns);
    return (rows * columns + 4 * shortSide * shortSide) * shortSide;
  }

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public Set<String> options() {
    return linear.options();
  }

  @Override
  public Set<Feature> takes() {
    return Stream.of(direct, linear, general)
        .flatMap(method -> method.takes().stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public Optional<String> objection(Layout layout, Settings settings) {
    return choice(layout, settings).objection(layout, settings);
  }

  @Override
  public List<String> notes(Layout layout, Graph graph, Settings settings) {
    Method chosen = choice(layout, settings);
    return Stream.concat(
            Stream.of("auto chooses " + chosen.name() + " for this job."),
            chosen.notes(layout, graph, settings).stream())
        .toList();
  }

  @Override
  public double memory(Layout layout, int agent, Settings settings) {
    return choice(layout, settings).memory(layout, agent, settings);
  }

  @Override
  public Step<Answer> solve(Agent agent) {
    Method chosen = choice(agent.layout(), agent.settings());
    return chosen.solve(agent).map(answer -> answer.withMethod(chosen.name()));
  }
}
