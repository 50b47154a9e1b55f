package axb.app.internal.report;

import axb.algorithms.Status;
import axb.app.internal.cli.Messages;
import axb.app.internal.report.draw.Figure;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import axb.app.internal.trace.Recording;
import axb.io.Labels;
import axb.io.Plan;
import axb.runtime.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** The page of {@code --report} for one run. Every section has a bound on its size. */
public final class Report {
  private final Plan plan;
  private final Recording recording;
  private final ProvenanceSection provenance;

  /** Starts on the inputs' hashes, which so are those of the files as the run finds them. */
  public Report(Plan plan, Recording recording) {
    this.plan = plan;
    this.recording = recording;
    this.provenance = new ProvenanceSection(List.of(plan));
  }

  /** Writes the page, with {@code extra} after the verdict. */
  public void write(Result result, Labels labels, Messages messages, Html extra, OutputStream out)
      throws IOException {
    Objective objective = Objective.of(plan, result);
    VerdictSection verdict = VerdictSection.of(plan, objective, result);
    boolean diverged = result.status() == Status.DIVERGED;
    ConvergenceSection section = new ConvergenceSection(recording, labels, diverged);
    Page.write(
        verdict.headline(),
        List.of(
            verdict.html(messages),
            extra,
            ProblemSection.of(objective, result),
            section.convergence(howToRead(objective, result)),
            section.trajectories(objective.residual()),
            diverged
                ? Html.NOTHING
                : SolutionSection.of(
                    new ActiveSet(result.X(), objective.penalty()),
                    labels,
                    VerdictSection.caveat(result)),
            new NetworkSection(plan, result).html(),
            provenance.html(ProvenanceSection.settings(plan, result))),
        out);
  }

  /** Returns the figures of a run's page. */
  public static List<Figure> figures(Plan plan, Recording recording, Result result, Labels labels)
      throws IOException {
    boolean diverged = result.status() == Status.DIVERGED;
    List<Figure> figures =
        new ArrayList<>(ProblemSection.figures(Objective.of(plan, result), result));
    figures.addAll(
        new ConvergenceSection(recording, labels, diverged)
            .figures(Objective.of(plan, result).residual()));
    return figures;
  }

  /** Returns the figures of a run that a missing process has ended. */
  public static List<Figure> figuresOfLoss(Recording recording) throws IOException {
    return new ConvergenceSection(recording, Labels.NONE, false).figures("‖R‖");
  }

  private String howToRead(Objective objective, Result result) {
    Attribution methods = Attribution.of(plan, result.answer());
    if (methods.finisher().isPresent()) {
      return "These curves and the trajectories are the flow's, and end where "
          + methods.finisher().get()
          + " took over. The figures at the top are those of the finished X.";
    }
    if (methods.ran().equals("lsqr")) {
      boolean twoSides = objective.isPlain() && !result.layout().identityB();
      return "All figures but the last are lsqr's own estimates."
          + (twoSides
              ? " It solves for one side and then the other, and the curve starts afresh in between."
              : "");
    }
    return result.state().isPresent() && result.answer().disagreement() == 0
        ? "The agents hold no differing copies of X, so there is no disagreement to show."
        : "";
  }

  /** Writes what is known of a run that a missing process has ended. */
  public void writeLoss(String message, Messages messages, OutputStream out) throws IOException {
    VerdictSection verdict = VerdictSection.ofLoss(plan, message);
    ConvergenceSection section = new ConvergenceSection(recording, Labels.NONE, false);
    Page.write(
        verdict.headline(),
        List.of(
            verdict.html(messages),
            section.convergence(""),
            section.trajectories("‖R‖"),
            provenance.html(ProvenanceSection.settings(plan))),
        out);
  }
}
