package axb.app.internal.output;

import axb.algorithms.FlowState;
import axb.algorithms.Status;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Failure;
import axb.app.internal.cli.Interrupts;
import axb.app.internal.cli.Messages;
import axb.app.internal.cli.Terminal;
import axb.app.internal.report.Report;
import axb.app.internal.report.draw.Figure;
import axb.app.internal.report.draw.Html;
import axb.app.internal.trace.Recording;
import axb.app.internal.trace.Trace;
import axb.io.Backups;
import axb.io.Key;
import axb.io.Labels;
import axb.io.MatrixFiles;
import axb.io.Plan;
import axb.io.StateFiles;
import axb.io.Summary;
import axb.runtime.AtomicFile;
import axb.runtime.Listener;
import axb.runtime.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * Watches one run, and then writes all that its plan asks for. One failed write spares the rest.
 */
public final class Outputs {
  private final Plan plan;
  private final Terminal terminal;
  private final Recording recording = new Recording();
  private final Optional<Report> report;
  private final OutputFiles files;

  /** Refuses output paths that cannot work. */
  public Outputs(Plan plan, Terminal terminal) {
    Destinations.check(plan);
    this.plan = plan;
    this.terminal = terminal;
    this.files = new OutputFiles(plan.options(), terminal);
    this.report = plan.options().get(Key.REPORT).map(file -> new Report(plan, recording));
  }

  /** Returns the listener to run with. */
  public Listener listener() {
    Listener bar = new ProgressBar(terminal, System::nanoTime);
    boolean recorded = Stream.of(Key.TRACE, Key.REPORT, Key.FIGURES).anyMatch(plan.options()::has);
    return recorded ? recording.before(bar) : bar;
  }

  /** Writes the result, and returns the exit code. */
  public int write(Result result, Labels names) {
    return write(result, names, Html.NOTHING);
  }

  /** Does the same, with one more section in the report. */
  public int write(Result result, Labels names, Html extra) {
    Interrupts.Guard guard = terminal.interrupts().guard(() -> {});
    Labels labels = names.fitting(result.X().numRows, result.X().numCols);
    terminal.clearStatus();
    if (result.status() != Status.DIVERGED) {
      Labels shown = plan.options().flag(Key.LABELS) ? labels : Labels.NONE;
      writeX(result.X(), shown);
      result
          .standardErrors()
          .ifPresent(
              errors -> files.write(Key.ERRORS, file -> MatrixFiles.write(file, errors, shown)));
      Optional<FlowState> state = result.state();
      state.ifPresent(
          variables -> files.write(Key.STATE, file -> StateFiles.write(file, variables)));
    }
    List<String> doubts = result.doubts(labels.rows(), labels.columns());
    Messages messages = terminal.messages().withWarnings(doubts);
    files.write(Key.SUMMARY, Summary.of(plan, result, messages.warnings())::write);
    recording.finish(result);
    files.write(
        Key.FIGURES, folder -> draw(folder, Report.figures(plan, recording, result, labels)));
    writeRecording(out -> report.orElseThrow().write(result, labels, messages, extra, out));
    terminal.say(ConsoleSummary.of(plan, result, labels));
    doubts.forEach(terminal::warn);
    if (!result.status().success()) {
      terminal.error(result.status() + ". " + result.answer().advice());
    }
    guard.close();
    if (files.anyFailed()) {
      return ExitCode.OUT_OF_RESOURCES;
    }
    return result.status().success() ? ExitCode.SUCCESS : ExitCode.NOT_CONVERGED;
  }

  /** Reports a run that a missing process has ended, and returns the exit code. No X is written. */
  public int writeLoss(String message) {
    terminal.error(message);
    Messages messages = terminal.messages();
    files.write(Key.SUMMARY, Summary.ofLoss(plan, message, messages.warnings())::write);
    files.write(Key.FIGURES, folder -> draw(folder, Report.figuresOfLoss(recording)));
    writeRecording(out -> report.orElseThrow().writeLoss(message, messages, out));
    return ExitCode.AGENT_LOST;
  }

  private void draw(Path folder, List<Figure> figures) throws IOException {
    FigureFiles.write(folder, figures, terminal);
    List<Figure.Kind> kinds = figures.stream().map(Figure::kind).toList();
    if (kinds.contains(Figure.Kind.DISAGREEMENT) && !kinds.contains(Figure.Kind.CONSENSUS)) {
      terminal.hint("--trace-agents all adds a figure of every agent's own X");
    }
  }

  private void writeRecording(AtomicFile.Content page) {
    try (recording) {
      files.write(Key.TRACE, file -> AtomicFile.write(file, out -> Trace.write(recording, out)));
      files.write(Key.REPORT, file -> AtomicFile.write(file, page));
    } catch (IOException e) {
      files.fail("the run's temporary file", e);
    }
  }

  /** If X's file cannot be written, X goes to standard output, so that the run is not lost. */
  private void writeX(DMatrixRMaj X, Labels labels) {
    Optional<Path> file = plan.options().path(Key.OUTPUT);
    if (file.isPresent()) {
      try {
        new Backups(terminal).result(file.get(), () -> MatrixFiles.write(file.get(), X, labels));
        return;
      } catch (IOException e) {
        files.fail(file.get().toString(), e);
        terminal.warn("X goes to standard output instead");
      }
    }
    try {
      MatrixFiles.writeCsv(terminal.out(), X, labels);
    } catch (IOException e) {
      files.fail("standard output", e);
    }
  }

  /** Returns the message for a failed write, which names its target once. */
  public static String cannotWrite(String target, IOException cause) {
    String reason = Failure.describe(cause);
    return "cannot write " + (reason.startsWith(target) ? reason : target + ": " + reason);
  }
}
