package axb.app.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.app.internal.cli.ExitCode;
import axb.io.JobFile;
import axb.io.Key;
import axb.io.Options;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A {@code node} process that {@code axb cluster} has started.
 *
 * @param ended comes once the process has exited and all that it said has been passed on
 * @param reportPart the line in which it told its traffic and messages, or "" if it has ended
 *     without one
 */
record Child(Process process, CompletableFuture<Exit> ended, CompletableFuture<String> reportPart) {
  /** Tells a node that it is a child, and whether it is the one that writes the outputs. */
  private static final String LEADS = "axb.child.leads";

  /** The outputs of a solve and of a fit, which only the leader writes. */
  static final List<Key> OF_LEADER =
      Stream.concat(Key.OUTPUTS.stream(), Stream.of(Key.TABLE, Key.MODEL)).toList();

  /** The node's side: the one line that the parent may send. */
  static final CompletableFuture<String> FROM_PARENT = new CompletableFuture<>();

  /** An exit code, with the error message that went with it or "". */
  record Exit(int code, String error) {}

  /** Starts this JVM's twin. Only the leader's standard output is kept. */
  static Child start(List<String> arguments, Path folder, boolean leads, Relay relay)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.matches("-(agent|javaagent|XX:ArchiveClassesAtExit).*"))
        .forEach(command::add);
    command.addAll(GarbageCollection.optionsForNode(Runtime.version().feature(), command));
    command.addAll(List.of("-D" + LEADS + "=" + leads, "-cp", classPath(), "axb.app.Main"));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile());
    // The input arguments already hold what these variables gave.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    if (!leads) {
      builder.redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }
    Process process = builder.start();
    CompletableFuture<Boolean> written =
        CompletableFuture.supplyAsync(() -> relay.output(process.getInputStream()), Child::aside);
    CompletableFuture<String> reportPart = new CompletableFuture<>();
    CompletableFuture<String> error =
        CompletableFuture.supplyAsync(
            () ->
                relay.remarks(
                    new InputStreamReader(process.getErrorStream(), UTF_8), leads, reportPart),
            Child::aside);
    return new Child(
        process,
        error.thenCombine(written, (text, whole) -> exit(process, text, whole)),
        reportPart);
  }

  /** Asks the process to stop. Unlike {@link Process#destroy}, this leaves its streams open. */
  void terminate() {
    process.toHandle().destroy();
  }

  /** Returns whether {@code axb cluster} has started this process. */
  static boolean isThisProcess() {
    return System.getProperty(LEADS) != null;
  }

  /** Returns whether this process is the child that writes the outputs. */
  static boolean leads() {
    return Boolean.getBoolean(LEADS);
  }

  /** Returns whether this process is one of the other children. */
  static boolean follows() {
    return isThisProcess() && !leads();
  }

  /**
   * The node's side: a child ends when its parent does, even a parent that was killed, and only the
   * leader writes the job file's outputs. Any other node's job stays as it is.
   */
  static JobFile adapt(JobFile job) {
    if (!isThisProcess()) {
      return job;
    }
    aside(Child::exitWithParent);
    Options options = job.options();
    for (Key key : leads() ? List.<Key>of() : OF_LEADER) {
      options = options.without(key);
    }
    return job.with(options);
  }

  private static void exitWithParent() {
    try {
      BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = parent.readLine(); line != null; line = parent.readLine()) {
        FROM_PARENT.complete(line);
      }
    } catch (IOException noPipe) {
      return;
    }
    Runtime.getRuntime().halt(ExitCode.INTERRUPTED);
  }

  private static Exit exit(Process process, String error, boolean outputWritten) {
    int code = process.onExit().join().exitValue();
    return outputWritten
        ? new Exit(code, error)
        : new Exit(ExitCode.OUT_OF_RESOURCES, "cannot write standard output");
  }

  private static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> new File(entry).getAbsolutePath())
        .collect(Collectors.joining(File.pathSeparator));
  }

  static void aside(Runnable work) {
    Thread thread = new Thread(work, "axb-pipe");
    thread.setDaemon(true);
    thread.start();
  }
}
