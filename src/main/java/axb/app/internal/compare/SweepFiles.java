package axb.app.internal.compare;

import axb.app.internal.cli.Terminal;
import axb.app.internal.output.FigureFiles;
import axb.app.internal.output.Outputs;
import axb.app.internal.trace.Recording;
import axb.io.Backups;
import axb.io.Key;
import axb.io.Options;
import axb.runtime.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes the files that a comparison is asked for. One failed write spares the rest. */
final class SweepFiles implements Closeable {
  private final Options options;
  private final Terminal terminal;
  private final Optional<Comparison> report;
  private final Optional<Traces> traces;
  private boolean failed;

  private interface Destination {
    /** Returns whether there was anything to write. */
    boolean fill(Path path) throws IOException;
  }

  SweepFiles(Options options, List<Candidate> candidates, Terminal terminal) throws IOException {
    this.options = options;
    this.terminal = terminal;
    this.report = options.get(Key.REPORT).map(file -> new Comparison(options, candidates));
    this.traces = options.has(Key.TRACES) ? Optional.of(new Traces(candidates)) : Optional.empty();
  }

  void addCurves(Candidate candidate, Recording recording) {
    traces.ifPresent(all -> all.add(candidate, recording));
  }

  /**
   * Returns whether every file was written. A sweep without any outcome leaves older files alone.
   */
  boolean write(Sweep sweep) {
    if (sweep.runs().isEmpty() && sweep.unsolved().isEmpty()) {
      return true;
    }
    writeFile(Key.TABLE, out -> RunTable.write(sweep, out));
    writeFile(Key.TRACES, out -> traces.orElseThrow().write(out));
    writeFile(Key.REPORT, out -> report.orElseThrow().write(sweep, terminal.messages(), out));
    write(Key.FIGURES, folder -> FigureFiles.write(folder, SweepFigures.of(sweep), terminal));
    return !failed;
  }

  private void writeFile(Key key, AtomicFile.Content content) {
    write(
        key,
        file -> {
          new Backups(terminal).writeResult(file, content);
          return true;
        });
  }

  private void write(Key key, Destination destination) {
    Optional<Path> path = options.path(key);
    if (path.isPresent()) {
      try {
        if (destination.fill(path.get())) {
          terminal.say("Wrote " + path.get());
        }
      } catch (IOException e) {
        failed = true;
        terminal.error(Outputs.cannotWrite(path.get().toString(), e));
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (traces.isPresent()) {
      traces.get().close();
    }
  }
}
