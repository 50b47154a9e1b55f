package axb.app.internal.cluster;

import axb.algorithms.InputException;
import axb.app.internal.cli.Failure;
import axb.app.internal.cli.Interrupts;
import axb.app.internal.cli.Terminal;
import axb.io.AgentEntry;
import axb.io.GraphFiles;
import axb.io.Key;
import axb.io.Options;
import axb.io.Policy;
import axb.io.Value;
import axb.runtime.ClusterNode;
import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * The end of a node that fails before it joins. Its user sees the cause at once, and the other
 * sites hear only that it failed, so that they do not wait out their patience.
 *
 * @param options the job file's keys under the command line's options
 */
record EarlyFailure(Hosts hosts, ClusterNode node, Options options, Optional<Policy> policy) {
  private static final Duration LONGEST_STAY = Duration.ofSeconds(30);

  /** Returns the exit code. It leaves early once an input changes, to make way for a restart. */
  int report(Throwable cause, Terminal terminal) {
    List<Path> inputs = inputs();
    List<String> before = stamps(inputs);
    Failure failure = Failure.of(cause);
    terminal.error(failure.message());
    // The parent of a child stops the others itself, and shows the cause.
    if (hosts.nodes().size() == 1 || Child.isThisProcess()) {
      return failure.code();
    }
    Duration stay = stay();
    terminal.note(
        "Telling the other sites that this one has stopped, but not why. That takes at most "
            + stay.plusMillis(999).toSeconds()
            + "s, and Ctrl-C ends it.");
    AtomicBoolean signalled = new AtomicBoolean();
    Interrupts.Guard guard = terminal.interrupts().guard(() -> signalled.set(true));
    try {
      audited().withdraw(cause, stay, () -> signalled.get() || !stamps(inputs).equals(before));
    } catch (RuntimeException | OutOfMemoryError e) {
      terminal.warn("The other sites cannot be told from " + node.bind() + ", and will wait.");
    } finally {
      guard.close();
    }
    return failure.code();
  }

  /** The notice has fixed words, so it goes out even where the log is what has failed. */
  private ClusterNode audited() {
    try {
      return policy.map(rules -> rules.audited(node)).orElse(node);
    } catch (InputException | UncheckedIOException unwritable) {
      return node;
    }
  }

  private Duration stay() {
    try {
      Duration patience = options.get(Key.PATIENCE).map(Value::duration).orElse(LONGEST_STAY);
      return Collections.min(List.of(patience, LONGEST_STAY));
    } catch (InputException badPatience) {
      return LONGEST_STAY;
    }
  }

  private List<Path> inputs() {
    List<Path> files = new ArrayList<>(List.of(hosts.job().file()));
    GraphFiles.namedIn(options).forEach(graph -> file(graph).ifPresent(files::add));
    List<Options> all = new ArrayList<>(List.of(options));
    hosts.agents(node).stream().map(AgentEntry::files).forEach(all::add);
    for (Options each : all) {
      for (Key key :
          Stream.concat(Key.MATRICES.stream(), Stream.of(Key.DATA, Key.INIT, Key.REFERENCE))
              .toList()) {
        each.get(key).flatMap(EarlyFailure::file).ifPresent(files::add);
      }
    }
    return files;
  }

  private static Optional<Path> file(Value value) {
    try {
      return Optional.of(value.file());
    } catch (InputException noFileName) {
      return Optional.empty();
    }
  }

  private static List<String> stamps(List<Path> files) {
    return files.stream().map(Path::toFile).map(EarlyFailure::stamp).toList();
  }

  private static String stamp(File file) {
    return file.isFile() ? file.lastModified() + " " + file.length() + " " + file.canRead() : "";
  }
}
