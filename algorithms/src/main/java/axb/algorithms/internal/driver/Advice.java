package axb.algorithms.internal.driver;

import axb.algorithms.Integrator;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.driver.Observer.Judged;
import axb.algorithms.internal.network.Imperfections;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a flow or an iteration tells its user when it is slow or fails. */
final class Advice {
  private Advice() {}

  static String on(Judged judged, Dynamics dynamics, Horizon horizon) {
    Imperfections network = Imperfections.of(dynamics.problem().agent());
    return network.isNone()
        ? onPerfect(judged, dynamics, horizon)
        : onImperfect(judged, dynamics, horizon, network);
  }

  /**
   * Failure is the result of the experiment here, so this names levels and no other method. It
   * makes no forecast, because a falling curve may still level off.
   */
  private static String onImperfect(
      Judged judged, Dynamics dynamics, Horizon horizon, Imperfections network) {
    Decision decision = judged.decision();
    String level =
        String.format(
            Locale.ROOT,
            "its %s is %.1e after %,d ticks, above the tolerance %.1e",
            judged.seen().nameOfDistance(),
            judged.seen().distance(),
            judged.seen().tick(),
            MeasuredRun.tolerance(network.settings()));
    String end =
        switch (decision.action()) {
          case STALLED -> "has stalled: " + level;
          case OUT_OF_TICKS, TOO_SLOW ->
              String.format(
                  Locale.ROOT, "has not converged: %s; --max-ticks is %,d", level, horizon.ticks());
          case DIVERGED ->
              String.format(Locale.ROOT, "diverged within %,d ticks", judged.seen().tick());
          default -> "";
        };
    String step =
        decision.action() == Decision.Action.DIVERGED && dynamics.isFlow()
            ? String.format(
                Locale.ROOT,
                " Its step, %.3g, is never halved on such a network, and may be too long.",
                horizon.step())
            : "";
    return end.isEmpty()
        ? ""
        : String.format(
            Locale.ROOT,
            "With %s the %s %s. Its best level was %.1e.%s",
            network,
            noun(dynamics),
            end,
            decision.closest(),
            step);
  }

  private static String onPerfect(Judged judged, Dynamics dynamics, Horizon horizon) {
    Settings settings = dynamics.problem().agent().settings();
    Observation seen = judged.seen();
    return switch (judged.decision().action()) {
      case OUT_OF_TICKS, TOO_SLOW ->
          String.format(
              Locale.ROOT,
              "After %,d ticks the %s's %s is %.1e, above the tolerance %.1e. %s %s%s",
              seen.tick(),
              noun(dynamics),
              seen.nameOfDistance(),
              seen.distance(),
              MeasuredRun.tolerance(settings),
              outlook(judged.decision().ticksLeft(), horizon, settings),
              rescaling(dynamics, settings),
              fasterMethods(settings));
      case DIVERGED ->
          !dynamics.isFlow()
              ? String.format(
                  Locale.ROOT,
                  "The iteration diverged within %,d ticks. If it has a --param for its step, try a smaller one. Or use %s.",
                  seen.tick(),
                  otherMethods(settings))
              : String.format(
                  Locale.ROOT,
                  "The flow diverged within %,d ticks of step %.3g. %s.",
                  seen.tick(),
                  horizon.step(),
                  remedy(settings));
      default -> "";
    };
  }

  /** A run that is hopeless within the default limit is not helped by a higher one. */
  private static String outlook(double ticksLeft, Horizon horizon, Settings settings) {
    boolean limited = settings.isGiven(StandardOptions.MAX_TICKS);
    String limit =
        String.format(
            Locale.ROOT,
            limited
                ? "Raise --max-ticks, which is %,d, or leave it out."
                : "The limit is %,d ticks.",
            horizon.ticks());
    if (Double.isFinite(ticksLeft)) {
      return "At its present rate it needs about " + roughly(ticksLeft) + " more ticks. " + limit;
    }
    return (limited ? "It shows no steady progress yet. " : "It shows no steady progress. ")
        + limit;
  }

  /** A forecast is good to two digits at best. */
  private static String roughly(double ticks) {
    BigDecimal rounded = BigDecimal.valueOf(Math.ceil(ticks)).round(new MathContext(2));
    return String.format(Locale.ROOT, ticks < 1e9 ? "%,.0f" : "%.1e", rounded.doubleValue());
  }

  /** Names only those options that were given, of the two that keep a flow from rescaling. */
  private static String rescaling(Dynamics dynamics, Settings settings) {
    List<String> given = new ArrayList<>();
    if (!settings.scaling()) {
      given.add("--no-scaling");
    }
    if (settings.step().isPresent()) {
      given.add("--step");
    }
    return given.isEmpty() || !dynamics.isFlow() || dynamics.scaling() != null
        ? ""
        : "Without "
            + String.join(" and ", given)
            + " the agents rescale, which helps on badly scaled data. ";
  }

  private static String fasterMethods(Settings settings) {
    return settings.penalty().isSmooth()
        ? "--method qr (direct) or --method lsqr (iterative) needs far fewer rounds, also on"
            + " ill-conditioned data and long networks."
        : "--method apg usually needs fewer rounds.";
  }

  /** Neither qr nor lsqr takes bounds or an l1 penalty. */
  private static String otherMethods(Settings settings) {
    return settings.penalty().isSmooth() ? "--method qr or --method lsqr" : "--method apg";
  }

  private static String remedy(Settings settings) {
    if (settings.step().isPresent()) {
      return "Try a smaller --step, or leave it out and let the agents choose";
    }
    if (!settings.scaling()) {
      return "Leave out --no-scaling, or use " + otherMethods(settings);
    }
    return (settings.integrator() == Integrator.EULER ? "Try --integrator rk4, or " : "Try ")
        + otherMethods(settings);
  }

  static String halved(double step) {
    return String.format(
        Locale.ROOT, "The flow grew; starting again with half the step, %.3g.", step);
  }

  private static String noun(Dynamics dynamics) {
    return dynamics.isFlow() ? "flow" : "iteration";
  }

  static String longRun(Dynamics dynamics, double ticksLeft) {
    return String.format(
        Locale.ROOT,
        "This %s expects %.1e more ticks, or over. %s",
        noun(dynamics),
        ticksLeft,
        fasterMethods(dynamics.problem().agent().settings()));
  }
}
