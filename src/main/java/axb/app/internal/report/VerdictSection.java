package axb.app.internal.report;

import axb.algorithms.Status;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;
import axb.app.internal.cli.Figures;
import axb.app.internal.cli.Messages;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import axb.io.Plan;
import axb.runtime.Memory;
import axb.runtime.Result;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The top of a report: how it ended, in plain words, and the main figures.
 *
 * @param tone the style that colours it: good, plain or bad
 */
public record VerdictSection(
    String tone, String subject, String headline, String words, Facts figures) {
  static VerdictSection of(Plan plan, Objective objective, Result result) {
    Answer answer = result.answer();
    Attribution methods = Attribution.of(plan, answer);
    String subject =
        subject(
            plan,
            objective.equation()
                + " by "
                + methods.method()
                + methods.finisher().map(name -> " and " + name).orElse(""));
    Facts figures = figures(objective, result);
    boolean penalised = !objective.penalty().isNone();
    String goal = penalised ? "the minimum" : "a least-squares solution";
    String handOver = methods.handOver(answer.ticks());
    return switch (result.status()) {
      case CONVERGED ->
          new VerdictSection(
              "good",
              subject,
              penalised
                  ? "Solved: X minimises the objective"
                  : "Solved: X is a least-squares solution",
              sentences(
                  penalised
                      ? "No other X that is allowed has a lower objective, within the tolerance."
                      : "No other X brings "
                          + objective.sum()
                          + " closer to F, within the tolerance.",
                  uniqueness(objective, result),
                  handOver),
              figures);
      case TICKS_DONE ->
          new VerdictSection(
              "plain",
              subject,
              "Stopped after " + Figures.count(answer.ticks(), "tick") + ", as asked",
              "X is where the run had got to. It is "
                  + goal
                  + " only as far as the"
                  + " optimality and the disagreement are near zero.",
              figures);
      case NOT_CONVERGED ->
          new VerdictSection(
              "bad",
              subject,
              "Not solved: do not rely on this X",
              sentences(handOver, answer.advice()),
              figures);
      case DIVERGED ->
          new VerdictSection(
              "bad",
              subject,
              "Not solved: the run diverged, and has no X",
              answer.advice(),
              figures);
    };
  }

  static VerdictSection ofLoss(Plan plan, String message) {
    return new VerdictSection(
        "bad",
        subject(plan, "A run of " + plan.method().name()),
        "Not solved: a process is missing",
        message.isEmpty() ? "" : Character.toUpperCase(message.charAt(0)) + message.substring(1),
        new Facts());
  }

  private static String sentences(String... each) {
    return Stream.of(each).filter(text -> !text.isEmpty()).collect(Collectors.joining(" "));
  }

  private static String subject(Plan plan, String run) {
    return "%s in %s on %s"
        .formatted(run, plan.settings().structure(), Figures.count(plan.graph().size(), "agent"));
  }

  private static String uniqueness(Objective objective, Result result) {
    if (objective.penalty().ridge() > 0) {
      // The ridge spares the intercept, and one that is lost in rounding settles nothing.
      boolean interceptFixed =
          objective.penalty().freeRows() == 0
              || (result.layout().identityB() && result.answer().dependentRowsOfB().isEmpty());
      boolean doubted =
          result.answer().warnings().stream().anyMatch(text -> text.contains("one of many"));
      return interceptFixed && !doubted ? "The ridge makes it the only one that does so well." : "";
    }
    if (!objective.isPlain()) {
      // Bounds or l1 can single out one X where the sizes and ranks alone would leave many.
      return result.answer().unique().orElse(false) ? "It is the only one that does so well." : "";
    }
    Layout size = result.layout();
    boolean underdetermined = size.m() < size.r() || size.q() < size.p();
    if (result.answer().unique().isEmpty() && !underdetermined) {
      return "This method cannot tell whether others do equally well; --method qr can.";
    }
    return result.answer().unique().orElse(false)
        ? "It is the only one that does so well."
        : "It is one of many that do equally well, because the data do not fix every entry.";
  }

  private static Facts figures(Objective objective, Result result) {
    Answer answer = result.answer();
    Facts figures = new Facts();
    if (result.status() != Status.DIVERGED) {
      if (!objective.penalty().isNone()) {
        answer.objective().ifPresent(value -> figures.add("Objective", Figures.digits(value, 7)));
      }
      figures.add("Residual " + objective.residual(), Figures.digits(result.residual(), 7));
      answer.optimality().ifPresent(value -> figures.add("Optimality", Figures.rough(value)));
      if (answer.disagreement() > 0) {
        figures.add("Disagreement", Figures.rough(answer.disagreement()));
      }
      answer.error().ifPresent(value -> figures.add("Error in X, about", Figures.rough(value)));
    }
    if (answer.ticks() > 0) {
      figures.add("Ticks", Figures.count(answer.ticks()));
    }
    figures.add("Rounds", Figures.count(result.traffic().rounds()));
    figures.add("Sent", Memory.text((double) result.traffic().bytes()));
    figures.add("Took", Figures.duration(result.seconds()));
    return figures;
  }

  /** Returns the section, with the warnings above its figures and the notes below them. */
  public Html html(Messages messages) {
    return Html.of(
        "<header class=\"{}\"><p class=\"kicker\">{}</p><h1>{}</h1>{}{}{}{}</header>\n",
        tone,
        subject,
        headline,
        Page.paragraph(Html.clip(words, 2_000)),
        MessageList.warnings(messages),
        figures.html("tiles"),
        MessageList.notes(messages));
  }

  /** Returns the warning that stands beside an X which is not known to be a solution. */
  static Html caveat(Result result) {
    String text =
        switch (result.status()) {
          case CONVERGED, DIVERGED -> "";
          case NOT_CONVERGED ->
              "Warning: do not rely on this X. The run did not converge, for the reason that is"
                  + " given at the top.";
          case TICKS_DONE ->
              "Warning: this is X after %s, which need not be a solution yet."
                  .formatted(Figures.count(result.answer().ticks(), "tick"));
        };
    return text.isEmpty()
        ? Html.NOTHING
        : Html.of("<div class=\"warnings\">{}</div>", Page.paragraph(text));
  }
}
