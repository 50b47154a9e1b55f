package axb.app.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Interrupts;
import axb.app.internal.cli.Messages;
import axb.app.internal.cli.Terminal;
import axb.app.internal.report.ModelReport;
import axb.app.internal.report.ProvenanceSection;
import axb.app.internal.report.draw.Html;
import axb.io.Key;
import axb.io.Options;
import axb.regression.Model;
import axb.runtime.AtomicFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes all that the options of a fit ask for. One failed write spares the rest. */
public final class ModelOutputs {
  private final Terminal terminal;
  private final OutputFiles files;
  private final Optional<ProvenanceSection> provenance;

  /** Refuses output paths that cannot work, and starts on the inputs' hashes for a report. */
  public ModelOutputs(Options options, List<Path> inputs, Terminal terminal) {
    check(options, inputs);
    this.terminal = terminal;
    this.files = new OutputFiles(options, terminal);
    this.provenance = options.get(Key.REPORT).map(page -> ProvenanceSection.ofFiles(inputs));
  }

  /** Refuses output paths that cannot work, or that would replace one of these files. */
  public static void check(Options options, List<Path> inputs) {
    Destinations.check(
        options, Map.of(Key.TABLE, "csv", Key.MODEL, "json", Key.REPORT, "html"), inputs);
  }

  /** Writes the model of a file, and returns the exit code. */
  public int write(Model model) {
    return write(model, Html.NOTHING);
  }

  /** Does the same for a run, whose report has a section on its network. */
  public int write(Model model, Html network) {
    Interrupts.Guard guard = terminal.interrupts().guard(() -> {});
    terminal.clearStatus();
    try {
      terminal.out().append(model.toString()).flush();
    } catch (IOException e) {
      files.fail("standard output", e);
    }
    write(Key.TABLE, out -> model.writeTable(new OutputStreamWriter(out, UTF_8)));
    write(Key.MODEL, model::write);
    ModelReport report = new ModelReport(model);
    Messages messages = terminal.messages().withWarnings(model.warnings());
    write(Key.REPORT, out -> report.write(messages, network, provenance.orElseThrow(), out));
    files.write(Key.FIGURES, folder -> FigureFiles.write(folder, report.figures(), terminal));
    guard.close();
    return files.anyFailed() ? ExitCode.OUT_OF_RESOURCES : ExitCode.SUCCESS;
  }

  private void write(Key key, AtomicFile.Content content) {
    files.write(key, file -> AtomicFile.write(file, content));
  }
}
